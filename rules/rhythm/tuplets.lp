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

tuplet_node(Node, Parts) :- against_pulse(Node, Parts), not joins_parent(Node), not divided_alike(Node, _).
tuplet_node(Node, Parts * Each) :-
    against_pulse(Node, Parts), not joins_parent(Node), divided_alike(Node, Each), Parts <= 1000, Each <= 1000.

tuplets_above(Root, 0) :- rhythm_tree(Root, _, _, _).
tuplet_depth(Node, Depth + 1) :- tuplets_above(Node, Depth), tuplet_node(Node, _).
tuplets_above(Child, Depth) :- tuplet_depth(Node, Depth), rhythm_child(Node, _, Child).
tuplets_above(Child, Depth) :- tuplets_above(Node, Depth), not tuplet_node(Node, _), rhythm_child(Node, _, Child).
