%*
name = "hairpin-selection"
kind = "library"
summary = "Each answer set is a selection of hairpins in which no crescendo overlaps a diminuendo."
imports = ["nesting"]
outputs = "selected(Line, Hairpin), contradicts(Line, Hairpin, Other)"
*%

overlap(Line, One, Other) :- encloses(Line, One, Other).
overlap(Line, One, Other) :- crosses(Line, One, Other).
overlap(Line, (Start, End, cresc), (Start, End, dim)) :- hairpin(Line, Start, End, cresc), hairpin(Line, Start, End, dim).
contradicts(Line, One, Other; Line, Other, One) :-
    overlap(Line, One, Other), One = (_, _, Way), Other = (_, _, Opposite), Way != Opposite.

{ selected(Line, (Start, End, Way)) } :- hairpin(Line, Start, End, Way).
:- selected(Line, One), selected(Line, Other), contradicts(Line, One, Other).
