%*
name = "deeply-nested-hairpins"
kind = "check"
summary = "More hairpins lie one inside another than the house allows."
severity = "warning"
imports = ["nesting"]
what = "A limit on the property indexFurcarum. A swell inside a long crescendo is a depth of 2."
why = "Each layer rides on the one outside it, and few players or programs can follow more than two."
fix = "Drop a layer, or write levels at the turning points."
fails = ["p< < > ! ! !"]
passes = ["p< > ! !"]

[parameters.depth]
default = 2
summary = "The greatest depth allowed."

[messages]
too_deep = "this {0} is nested more than {1} deep"
*%

lies_at_depth(Line, (Start, End, Way), 1) :- hairpin(Line, Start, End, Way).
lies_at_depth(Line, Inner, Depth + 1) :- lies_at_depth(Line, Outer, Depth), encloses(Line, Outer, Inner).

finding("deeply-nested-hairpins", Part, Start, too_deep(Way, Most), Mark) :-
    parameter("deeply-nested-hairpins", depth, Most), lies_at_depth(Line, (Start, End, Way), Most + 1),
    hairpin_mark(Line, Start, End, Way, Mark), line(Line, Part).
