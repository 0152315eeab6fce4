%*
name = "follow-ties"
kind = "voice-preference"
summary = "A tie or a leading line keeps its two notes in one voice."
example = "E5^ G4_~ | G4^ C4_"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.tie = "they are tied"
messages.line = "a line leads from one to the other"
*%

% These outweigh all other preferences together.
cue(tie, "follow-ties", 8000).
cue(line, "follow-ties", 4000).
binds(tie; line).

favours(A, B, tie, 1) :- curve(tie, A, B).
favours(A, B, line, 1) :- curve(slide, A, B).
