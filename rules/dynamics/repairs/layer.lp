%*
name = "layer-hairpins"
kind = "repair"
summary = "A hairpin inside another moves to a layer of its own, which rides on the outer one."
imports = ["nesting"]
establishes = ["singulFurca", "antiSymm"]
after = ["secaFurcas", "uncross-hairpins"]
what = """
The inner layer is analysed as a line whose only level is `outer`: wherever the outer hairpin has got to.
Of a crescendo and a diminuendo over the very same events, the diminuendo rides on the crescendo."""
sees = "passage"
example = "p< . < !> ! !f"

[messages]
rides = "this {0} rides on the {1} from {2}"
*%

holds_inside(Line, Outer, Inner) :- encloses(Line, Outer, Inner).
holds_inside(Line, (Start, End, cresc), (Start, End, dim)) :- hairpin(Line, Start, End, cresc), hairpin(Line, Start, End, dim).

sink_hairpin(Line, (Start, End, Way), Outer) :-
    holds_inside(Line, Outer, (Start, End, Way)), not holds_inside(Line, _, Outer), in_scope(Line, Start).
repair(Line, Start, rides(Way, OuterWay, at(From))) :- sink_hairpin(Line, (Start, _, Way), (From, _, OuterWay)).
