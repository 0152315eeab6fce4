%*
name = "large-tuplet"
kind = "check"
default = false
summary = "A tuplet has more parts than the style allows."
severity = "warning"
imports = ["rhythm-tuplets", "rhythm-offences"]
what = "The bar's rhythm tree divides against the metre into too many parts. A sextuplet counts as two triplets."
why = "Quintuplets and septuplets are beyond many players, and ensembles find them hard to keep together."
fix = "Rewrite the figure in plain values and triplets."
fails = ['resolution(20). note(a,"P1",1,0,1). note(b,"P1",1,1,2). note(c,"P1",1,3,2).']
passes = ['resolution(12). note(a,"P1",1,0,1). note(b,"P1",1,1,1). note(c,"P1",1,2,1).']

[parameters.largest]
default = 3
summary = "The largest tuplet allowed; 0 forbids them all."

[messages]
too_large = "the style allows no tuplet of {0}"
*%

rhythm_offence("large-tuplet", Node, too_large(Size)) :-
    tuplet_node(Node, Size), parameter("large-tuplet", largest, Largest), Size > Largest.
