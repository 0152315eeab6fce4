%*
name = "followTies"
kind = "voice-preference"
summary = "A tied note stays in its voice."
example = "C5u~ C5u / E4d G4d"
parameters.percent = { default = 100, summary = "Scales its weight; 0 turns it off." }

[messages]
tie = "they are tied"
*%

cue(tie, "followTies", 1000).

favours(A, B, tie, 1) :- candidate(A, B, _), tied(A, B).
