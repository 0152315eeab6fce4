%*
name = "keep-order"
kind = "voice-preference"
summary = "Voices keep their order from top to bottom."
example = "G5 E5 | D5 B4"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.same_place = "they hold the same place on the same side of the staff"
messages.top = "both are the top voice"
messages.highest = "they carry the highest notes of the staff"
messages.same_layer = "each has as many voices above it in its bar"
messages.upper_stays = "the other way would turn the leading voice of one bar into a lower voice of the other"
*%

cue(same_place, "keep-order", 40).
cue(top, "keep-order", 30).
cue(highest, "keep-order", 110).
cue(same_layer, "keep-order", 170).
cue(upper_stays, "keep-order", 140).

places(A, B, (Side, Depth), (NextSide, NextDepth)) :- candidate(A, B), side(A, Side, Depth), side(B, NextSide, NextDepth).
favours(A, B, same_place, 1) :- places(A, B, Place, Place).
favours(A, B, top, 1) :- on_top(A), candidate(A, B), on_top(B).
favours(A, B, highest, 1) :- highest(A), candidate(A, B), highest(B).

% A bar is read as a whole, so at a barline the order in which the voices lie through each bar counts too.
layer(S, Above) :- course(S, Above, _, _, _, _).
layers(A, B, One, Other) :- candidate(A, B), layer(A, One), layer(B, Other).
favours(A, B, same_layer, 1) :- layers(A, B, Layer, Layer).

lower_voice(S) :- course(S, _, _, down, _, _).
lower_voice(S) :- course(S, Above, 0, _, _, _), Above > 0.
favours(A, B, upper_stays, -1) :- leads_bar(A), candidate(A, B), lower_voice(B).
favours(A, B, upper_stays, -1) :- leads_bar(B), candidate(A, B), lower_voice(A).
