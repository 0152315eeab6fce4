%*
name = "keep-stems"
kind = "voice-preference"
summary = "A voice keeps the direction of its stems, even where it crosses another."
example = "C5^ E4_ | E4^ C5_"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.same_stem = "their stems point the same way"
messages.opposed_stems = "both have their stems one way, against a voice with its stems the other way"
*%

cue(same_stem, "keep-stems", 40).
cue(opposed_stems, "keep-stems", 100).

points(S, Stem) :- note_at(S, _, Stem, _, _), Stem != none, not stems_both_ways(S).
stems(A, B, One, Other) :- candidate(A, B), points(A, One), points(B, Other).
favours(A, B, same_stem, 1) :- stems(A, B, Stem, Stem).
favours(A, B, same_stem, -1) :- stems(A, B, One, Other), One != Other.

% One stem up and one down is how an engraver shows two voices.
one_of_a_pair(S) :- company(S, 2, 0, 1, 1).
favours(A, B, opposed_stems, 1) :- stems(A, B, Stem, Stem), one_of_a_pair(A), one_of_a_pair(B).
