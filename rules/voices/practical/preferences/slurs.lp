%*
name = "follow-slurs"
kind = "voice-preference"
summary = "A slur runs along one voice."
example = "E5^ C5^(a | D5^)a B4^"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.slur = "a slur joins them"
messages.phrased = "a voice with slurs is a line of its own, not an extra stem that comes and goes"
*%

cue(slur, "follow-slurs", 220).
cue(phrased, "follow-slurs", 110).

% Files often mix up the ends of slurs that run side by side, so there the stems have to agree.
mixed_up(A, B) :- curve(one_of_slurs, A, B), note_at(A, _, One, _, _), note_at(B, _, Other, _, _), One != Other.

% A slur that meets other stems at its end may hand the phrase to another voice. Otherwise it counts three times.
same_stems(A, B) :- curve(slur, A, B), note_at(A, _, Stem, _, _), note_at(B, _, Stem, _, _).
favours(A, B, slur, 3) :- same_stems(A, B).
favours(A, B, slur, 1) :- curve(slur, A, B), not same_stems(A, B), not mixed_up(A, B).

favours(A, B, phrased, 1) :- ends_slur(A), candidate(A, B).
favours(A, B, phrased, 1) :- ends_slur(B), candidate(A, B).
