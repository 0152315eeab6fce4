%*
name = "keep-texture"
kind = "voice-preference"
summary = "A voice keeps its rhythm, its chords and its size of note."
example = "B4^ G4^/small | G4^ B4^/small"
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
cue(size, "keep-texture", 200).
cue(rests, "keep-texture", 70).

favours(A, B, rhythm, 1) :- same_rhythm(A, B).
favours(A, B, pace, -Difference) :- pace(A, B, Difference).
favours(A, B, chords, -1) :- candidate(A, B), note_at(A, _, _, _, One), note_at(B, _, _, _, Other), One != Other.
favours(A, B, size, -1) :- small(A), gap(A, B, _, _), not small(B).
favours(A, B, size, -1) :- small(B), gap(A, B, _, _), not small(A).
favours(A, B, rests, 1) :- silent(A), candidate(A, B), silent(B).
