%*
name = "perCaudaeSequentiam"
alias = "heads-by-stem-order"
kind = "voice-strategy"
role = "sorting"
summary = "Heads with the same stem direction are read from left to right, so the order of stems shows a crossing."
requires = ["ownStems", "stemsApart"]
example = "C5^ G4^ | G4^ C5^"

[messages]
no_sequence = "heads of one stem direction stand at the same x, so they are read by height"
*%

sort_key(Head, Pos, (X, -Height, Head)) :- several(Pos), head(Head, Pos, _End, _Stem, Height, X).

remark(warning, Pos, no_sequence, none) :-
    several(Pos), head(Head, Pos, _End, Stem, Height, X), head(Other, Pos, _OtherEnd, Stem, Lower, X), Lower < Height,
    Stem != none, not led(Head), not led(Other).
