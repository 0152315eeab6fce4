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
messages.printed_rest = "a rest is printed so that its voice adds up through the bar"
messages.tuplets = "both are in tuplets, or neither is"
*%

cue(rhythm, "keep-texture", 40).
cue(pace, "keep-texture", 8).
cue(chords, "keep-texture", 20).
cue(size, "keep-texture", 240).
cue(rests, "keep-texture", 90).
cue(printed_rest, "keep-texture", 80).
cue(tuplets, "keep-texture", 100).

favours(A, B, rhythm, 1) :- same_rhythm(A, B).
favours(A, B, pace, -Difference) :- pace(A, B, Difference), not same_rhythm(A, B).
favours(A, B, chords, -1) :- candidate(A, B), note_at(A, _, _, _, One), note_at(B, _, _, _, Other), One != Other.
favours(A, B, size, -1) :- small(A), gap(A, B, _, _), not small(B).
favours(A, B, size, -1) :- small(B), gap(A, B, _, _), not small(A).
favours(A, B, tuplets, -1) :- in_tuplet(A), gap(A, B, _, _), not in_tuplet(B).
favours(A, B, tuplets, -1) :- in_tuplet(B), gap(A, B, _, _), not in_tuplet(A).
favours(A, B, rests, 1) :- silent(A), candidate(A, B), silent(B).
favours(A, B, printed_rest, 1) :- silent(A), candidate(A, B), not at_barline(A).
favours(A, B, printed_rest, 1) :- silent(B), candidate(A, B), not at_barline(B).
