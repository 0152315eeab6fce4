%*
name = "keep-order"
kind = "voice-preference"
summary = "Voices keep their order from top to bottom."
example = "G5 E5 | D5 B4"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.same_place = "they hold the same place on the same side of the staff"
messages.top = "both are the top voice"
*%

cue(same_place, "keep-order", 50).
cue(top, "keep-order", 50).

holds(S, Before, Side, Depth) :- side(S, Side, Depth), free(S, Before, _), junction(Before, _).
takes(S, Before, Side, Depth) :- side(S, Side, Depth), free(S, After, _), junction(Before, After).
favours(A, B, same_place, 1) :- holds(A, Junction, Side, Depth), takes(B, Junction, Side, Depth).
favours(A, B, top, 1) :- on_top(A), candidate(A, B), on_top(B).
