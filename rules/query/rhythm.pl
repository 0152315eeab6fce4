% The rhythms of bars.

%! bar_rhythm(Part, Voice, Start, Rhythm)
%  The rhythm of a voice in the bar that starts here, as lists of equal parts: [note, [note, rest]] is a half note,
%  a quarter and a quarter rest in 4/4.
bar_rhythm(Part, Voice, Start, Rhythm) :-
    rhythm_tree(Root, Part, Voice, Bar),
    once(bar(Part, Bar, _, Start, _)),
    node_rhythm(Root, Found),
    Rhythm = Found.

node_rhythm(Node, Kind) :- rhythm_leaf(Node, Kind), !.
node_rhythm(Node, Rhythms) :-
    findall(Place-Child, rhythm_child(Node, Place, Child), Children),
    keysort(Children, Sorted),
    pairs_values(Sorted, Nodes),
    maplist(node_rhythm, Nodes, Rhythms).
