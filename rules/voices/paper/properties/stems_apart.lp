%*
name = "stemsApart"
alias = "stems-apart"
kind = "staff-property"
summary = "Stems of one direction at one position stand at different x."
imports = ["staff-properties"]
holds = ["C5^ G4+E5^"]
fails = ["E5^ ,C5^"]
*%

by_default(stemsApart).
broken_by(stemsApart, Pos) :-
    head(Head, Pos, _End, Stem, Height, X), head(Other, Pos, _OtherEnd, Stem, Lower, X), Lower < Height, Stem != none,
    #count { First : on_stem(Head, First, _), on_stem(Other, First, _) } = 0.
