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

places(A, B, (Side, Depth), (NextSide, NextDepth)) :- candidate(A, B), side(A, Side, Depth), side(B, NextSide, NextDepth).
favours(A, B, same_place, 1) :- places(A, B, Place, Place).
favours(A, B, top, 1) :- on_top(A), candidate(A, B), on_top(B).
