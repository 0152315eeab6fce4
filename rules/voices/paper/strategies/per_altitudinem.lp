%*
name = "perAltitudinemCaputis"
alias = "heads-by-height"
kind = "voice-strategy"
role = "sorting"
summary = "Heads with the same stem direction are read from top to bottom, and at equal height from left to right."
example = "C5^ G4^ | G4^ C5^"
*%

sort_key(Head, Pos, (-Height, X, Head)) :- several(Pos), head(Head, Pos, _End, _Stem, Height, X).
