%*
name = "follow-slurs"
kind = "voice-preference"
summary = "A slur runs along one voice."
example = "E5^ C5^(a | D5^)a B4^"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.slur = "a slur joins them"
*%

cue(slur, "follow-slurs", 220).

% Files often mix up the ends of slurs that run side by side, so there the stems have to agree.
mixed_up(A, B) :- curve(one_of_slurs, A, B), note_at(A, _, One, _, _), note_at(B, _, Other, _, _), One != Other.
favours(A, B, slur, 1) :- curve(slur, A, B), not mixed_up(A, B).
