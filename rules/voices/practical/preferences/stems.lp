%*
name = "keep-stems"
kind = "voice-preference"
summary = "A voice keeps the direction of its stems, even where it crosses another."
example = "C5^ E4_ | E4^ C5_"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.same_stem = "their stems point the same way"
messages.opposed_stems = "both have their stems one way, against a voice with its stems the other way"
messages.inner_turn = "an inner voice turns its stems to where there is room"
*%

cue(same_stem, "keep-stems", 90).
cue(opposed_stems, "keep-stems", 160).
cue(inner_turn, "keep-stems", 140).

points(S, Stem) :- note_at(S, _, Stem, _, _), Stem != none, not stems_both_ways(S).
stems(A, B, One, Other) :- candidate(A, B), points(A, One), points(B, Other).
favours(A, B, same_stem, 1) :- stems(A, B, Stem, Stem).
favours(A, B, same_stem, -1) :- stems(A, B, One, Other), One != Other.

% An inner voice turns its stems freely, but two voices do not trade theirs.
regrouped(A, B) :- candidate(A, B), company(A, _, _, Ups, Downs), not company(B, _, _, Ups, Downs).
turns(A, B) :- stems(A, B, One, Other), One != Other, regrouped(A, B).
inner(S) :- note_at(S, _, _, Depth, _), Depth > 0.
favours(A, B, inner_turn, 1) :- turns(A, B), inner(A).
favours(A, B, inner_turn, 1) :- turns(A, B), inner(B).

% One stem up and one down is how an engraver shows two voices.
one_of_a_pair(S) :- company(S, 2, 0, 1, 1).
favours(A, B, opposed_stems, 1) :- stems(A, B, Stem, Stem), one_of_a_pair(A), one_of_a_pair(B).
