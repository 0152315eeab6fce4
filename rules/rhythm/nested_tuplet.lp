%*
name = "nested-tuplet"
kind = "check"
default = false
summary = "A tuplet stands inside another."
severity = "warning"
imports = ["rhythm-tuplets", "rhythm-offences"]
what = "The bar's rhythm tree divides against the metre, and one of those parts is divided against it again."
why = "Nested tuplets are hard to read and to count, and many programs cannot import them."
fix = "Write the figure as one tuplet, or change the metre so that the outer one is not needed."
fails = ['resolution(36). note(a,"P1",1,0,3). note(b,"P1",1,3,3). note(c,"P1",1,6,1). note(d,"P1",1,7,1). note(e,"P1",1,8,1).']
passes = ['resolution(12). note(a,"P1",1,0,1). note(b,"P1",1,1,1). note(c,"P1",1,2,1).']

[parameters.depth]
default = 1
summary = "How many tuplets may lie within each other."

[messages]
nested = "this tuplet of {0} lies inside another"
any_tuplet = "this is a tuplet of {0}, and the style allows none"
*%

too_deep_tuplet(Node, Size, Depth) :-
    tuplet_depth(Node, Depth), tuplet_node(Node, Size), parameter("nested-tuplet", depth, Allowed), Depth > Allowed.

rhythm_offence("nested-tuplet", Node, nested(Size)) :- too_deep_tuplet(Node, Size, Depth), Depth > 1.
rhythm_offence("nested-tuplet", Node, any_tuplet(Size)) :- too_deep_tuplet(Node, Size, 1).
