%*
name = "rhythm-grammar"
kind = "library"
summary = "Tests each bar against a tree grammar that another module gives as facts."
imports = ["rhythm-offences"]
inputs = """grammar_start(Rule, Symbol) and grammar_rule(Rule, Symbol, Body). A body is note, rest, continuation, blank,
another symbol, d2(A, B), d3(A, B, C), d5(A, B, C, D, E), or each(Parts, A) for a division whose parts are all A."""
outputs = "A finding with the message outside_grammar, at the smallest node that the grammar cannot derive."
*%

#defined grammar_start/2.
#defined grammar_rule/3.

% Bodies may be nested, so each of their parts is a symbol too.
grammar_body(Rule, Body) :- grammar_rule(Rule, _, Body).
body_part(Rule, d2(A, B), (1, A; 2, B)) :- grammar_body(Rule, d2(A, B)).
body_part(Rule, d3(A, B, C), (1, A; 2, B; 3, C)) :- grammar_body(Rule, d3(A, B, C)).
body_part(Rule, d5(A, B, C, D, E), (1, A; 2, B; 3, C; 4, D; 5, E)) :- grammar_body(Rule, d5(A, B, C, D, E)).
body_part(Rule, each(Parts, A), (1..Parts, A)) :- grammar_body(Rule, each(Parts, A)).
grammar_body(Rule, Symbol) :- body_part(Rule, _, (_, Symbol)).
body_parts(Rule, Body, Parts) :- body_part(Rule, Body, (Parts, _)), not body_part(Rule, Body, (Parts + 1, _)).

% What each child would have to be for its parent to fit a body. Working this out first keeps every join below local.
may_fit(Rule, Body, Node) :- body_parts(Rule, Body, Parts), rhythm_division(Node, Parts).
child_must_be(Rule, Symbol, Child, (Body, Node), Place) :-
    may_fit(Rule, Body, Node), rhythm_child(Node, Place, Child), body_part(Rule, Body, (Place, Symbol)).

% A tree automaton, run from the leaves up. It reads the parts of a division from left to right.
derives(Rule, Kind, Node) :- grammar_start(Rule, _), rhythm_leaf(Node, Kind).
derives(Rule, Symbol, Node) :- derives(Rule, Body, Node), grammar_rule(Rule, Symbol, Body).
derives(Rule, Body, Node) :- fits_up_to(Rule, (Body, Node), Parts), rhythm_division(Node, Parts).
child_fits(Rule, Trial, Place) :- derives(Rule, Symbol, Child), child_must_be(Rule, Symbol, Child, Trial, Place).
fits_up_to(Rule, Trial, 1) :- child_fits(Rule, Trial, 1).
fits_up_to(Rule, Trial, Place + 1) :- fits_up_to(Rule, Trial, Place), child_fits(Rule, Trial, Place + 1).

in_language(Rule, Root) :- grammar_start(Rule, Symbol), derives(Rule, Symbol, Root), rhythm_tree(Root, _, _, _).

% Blame goes down from the root for as long as there is a part that nothing derives.
underived_part(Rule, Node, Child) :- blamed(Rule, Node), rhythm_child(Node, _, Child), not derives(Rule, _, Child).
blamed(Rule, Root) :- grammar_start(Rule, _), rhythm_tree(Root, _, _, _), not in_language(Rule, Root).
blamed(Rule, Child) :- underived_part(Rule, _, Child).
rhythm_offence(Rule, Node, outside_grammar) :- blamed(Rule, Node), not underived_part(Rule, Node, _).
