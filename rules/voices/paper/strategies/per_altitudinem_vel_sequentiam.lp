%*
name = "perAltitudinemCaputisVelSequentiam"
alias = "heads-by-stem-order-then-height"
kind = "voice-strategy"
role = "sorting"
summary = "Stems are read from left to right, and the heads on one stem from top to bottom."
requires = ["stemsApart"]
example = "C5^ G4^ E4^ | F4^ G4+D5^"
*%

sort_key(Head, Pos, (X, -Height, Head)) :-
    several(Pos), head(Head, Pos, _End, _Stem, Height, X), not on_stem(Head, _, _).
sort_key(Head, Pos, (X, -Height, Head)) :- on_stem(Head, _, X), starts(Head, Pos), height_of(Head, Height).
