%*
name = "follow-slurs"
kind = "voice-preference"
summary = "A slur runs along one voice."
example = "E5^ C5^(a | D5^)a B4^"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.slur = "a slur joins them"
*%

cue(slur, "follow-slurs", 220).

% Files often mix up the ends of two slurs that run side by side, so there the stems have to agree.
changes_stem(A, B) :- curve(slur, A, B), note_in(A, _, _, One, _, _), note_in(B, _, _, Other, _, _), One != Other.
mixed_up(A, B) :- changes_stem(A, B), free(A, M, _), free(C, M, _), curve(slur, C, _), C != A.
favours(A, B, slur, 1) :- curve(slur, A, B), not mixed_up(A, B).
