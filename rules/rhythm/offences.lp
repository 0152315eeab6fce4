%*
name = "rhythm-offences"
kind = "library"
summary = "Reports the first node of each bar and voice that a rule of rhythm forbids."
inputs = "rhythm_offence(Rule, Node, Message)"
*%

#defined rhythm_offence/3.

offending_tree(Rule, Root) :- rhythm_offence(Rule, Node, _), rhythm_node(Node, Root, _, _).
offence_in(Rule, Root, Node) :- rhythm_offence(Rule, Node, _), rhythm_node(Node, Root, _, _).
first_offence(Rule, First) :- offending_tree(Rule, Root), First = #min { Node : offence_in(Rule, Root, Node) }.

% The finding names the notes and rests below that node.
below_offence(First, First) :- first_offence(_, First).
below_offence(First, Child) :- below_offence(First, Node), rhythm_child(Node, _, Child).
offence_names(First, "") :- first_offence(_, First).
offence_names(First, Id) :- below_offence(First, Node), rhythm_item(Node, Id).

finding(Rule, Part, Start, Message, Id) :-
    first_offence(Rule, Node), rhythm_offence(Rule, Node, Message), offence_names(Node, Id),
    rhythm_node(Node, Root, Start, _), rhythm_tree(Root, Part, _, _).
