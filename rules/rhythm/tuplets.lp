%*
name = "rhythm-tuplets"
kind = "library"
summary = "Which divisions of a rhythm tree are tuplets, and how deeply they are nested."
outputs = "tuplet_node(Node, Size), tuplet_depth(Node, Depth)"
*%

% A tuplet divides its time otherwise than the metre does.
against_pulse(Node, Parts) :- rhythm_division(Node, Parts), not rhythm_pulse(Node, Parts).

% Trees have only prime divisions, so nine in the time of eight comes as three threes.
% Where all parts are divided alike against the pulse, they are one tuplet with their parent.
divided_alike(Node, Each) :-
    against_pulse(Node, _), rhythm_child(Node, 1, First), against_pulse(First, Each),
    against_pulse(Child, Each) : rhythm_child(Node, _, Child).
joins_parent(Child) :- divided_alike(Node, _), rhythm_child(Node, _, Child).

% Rounded durations and overfull bars give odd times too. So where a part marks its tuplets, the marks are believed.
marked_tuplet_in(Root, Actual) :- tuplet(Id, Actual, _), rhythm_item(Leaf, Id), rhythm_node(Leaf, Root, _, _).
marks_its_tuplets(Part) :- marked_tuplet_in(Root, _), rhythm_tree(Root, Part, _, _).
tuplets_by_marks(Root) :- rhythm_tree(Root, Part, _, _), marks_its_tuplets(Part).
starts_tuplet(Node, Parts) :-
    against_pulse(Node, Parts), not joins_parent(Node), rhythm_node(Node, Root, _, _), may_hold_tuplet(Root).
may_hold_tuplet(Root) :- rhythm_tree(Root, _, _, _), not tuplets_by_marks(Root).
may_hold_tuplet(Root) :- marked_tuplet_in(Root, _).

% A note in two tuplets is marked with the product of their numbers.
product_of_tuplets(Actual) :- tuplet(_, Actual, _), Factor = 2..31, Factor < Actual, Actual \ Factor = 0.
may_nest_tuplets(Root) :- rhythm_tree(Root, _, _, _), not tuplets_by_marks(Root).
may_nest_tuplets(Root) :- marked_tuplet_in(Root, Actual), product_of_tuplets(Actual).

tuplet_node(Node, Parts) :- starts_tuplet(Node, Parts), not divided_alike(Node, _).
tuplet_node(Node, Parts * Each) :- starts_tuplet(Node, Parts), divided_alike(Node, Each), Parts <= 1000, Each <= 1000.

tuplets_above(Root, 0) :- rhythm_tree(Root, _, _, _).
tuplet_depth(Node, Depth + 1) :- tuplets_above(Node, Depth), tuplet_node(Node, _).
tuplets_above(Child, Depth) :-
    tuplet_depth(Node, Depth), rhythm_child(Node, _, Child), rhythm_node(Node, Root, _, _), may_nest_tuplets(Root).
tuplets_above(Child, Depth) :- tuplets_above(Node, Depth), not tuplet_node(Node, _), rhythm_child(Node, _, Child).
