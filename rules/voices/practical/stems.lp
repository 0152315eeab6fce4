%*
name = "keepStems"
kind = "voice-preference"
summary = "A voice keeps the direction of its stems."
example = "C5u E4u / E4d C5d"
parameters.percent = { default = 100, summary = "Scales its weight; 0 turns it off." }

[messages]
same_stem = "their stems point the same way"
*%

cue(same_stem, "keepStems", 60).

favours(A, B, same_stem, 1) :- candidate(A, B, _), stem(A, Way), stem(B, Way).
favours(A, B, same_stem, -1) :- candidate(A, B, _), stem(A, Way), stem(B, Other), Way != Other.
