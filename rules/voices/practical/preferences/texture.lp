%*
name = "keep-texture"
kind = "voice-preference"
summary = "A voice keeps its rhythm, its chords and its size of note."
example = "B4^ E4+G4^ | A4+C5^ F4^"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.rhythm = "they have the same rhythm"
messages.pace = "their values are more alike"
messages.chords = "they have the same number of heads"
messages.size = "they are printed in the same size"
messages.rests = "the voice goes on resting"
*%

cue(rhythm, "keep-texture", 30).
cue(pace, "keep-texture", 5).
cue(chords, "keep-texture", 30).
cue(size, "keep-texture", 130).
cue(rests, "keep-texture", 70).

favours(A, B, rhythm, 1) :- candidate(A, B), heads(A, _, _, _, _, Rhythm), heads(B, _, _, _, _, Rhythm).
favours(A, B, chords, -1) :- candidate(A, B), heads(A, _, _, _, One, _), heads(B, _, _, _, Other, _), One != Other.
favours(A, B, rests, 1) :- rest_in(A, _, _), candidate(A, B), rest_in(B, _, _).
favours(A, B, size, -1) :- small(A), candidate(A, B), heads(B, _, _, _, _, _), not small(B).
favours(A, B, size, -1) :- small(B), candidate(A, B), heads(A, _, _, _, _, _), not small(A).

% Values count as more unlike up to eight to one, which is nine in Length.
favours(A, B, pace, -(D + 9 - |D - 9|) / 2) :- candidate(A, B), free(A, _, One), free(B, _, Other), D = |One - Other|, D > 0.
