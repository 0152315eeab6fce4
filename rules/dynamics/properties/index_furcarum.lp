%*
name = "indexFurcarum"
alias = "nesting-depth"
kind = "property"
summary = "The greatest number of hairpins that lie one inside another."
imports = ["nesting", "antiSymm", "properNest"]
requires = ["antiSymm", "properNest"]
example = "p< > ! !f"
*%

nested_to(Line, (Start, End, Way), 1) :- hairpin(Line, Start, End, Way).
nested_to(Line, Inner, Depth + 1) :- nested_to(Line, Outer, Depth), encloses(Line, Outer, Inner).

property_value(Line, indexFurcarum, Deepest) :- line(Line, _), Deepest = #max { 0; Depth : nested_to(Line, _, Depth) }.
witness(Line, indexFurcarum, Start) :- property_value(Line, indexFurcarum, Depth), Depth > 1, nested_to(Line, (Start, _, _), Depth).
