%*
name = "syncopated-rhythm"
kind = "check"
default = false
summary = "A note starts off the beat and is held over a stronger one."
severity = "warning"
imports = ["rhythm-offences"]
what = "A note starts on a later part of a division and lasts beyond that division's end."
why = "Hymns and first lessons avoid syncopation."
fix = "Strike the note again on the stronger beat, or move it there."
fails = ['note(a,"P1",1,0,2). note(b,"P1",1,2,4). note(c,"P1",1,6,2).']
passes = ['note(a,"P1",1,0,6). note(b,"P1",1,6,2).']

[parameters.longest]
default = 4
summary = "Only notes that start on this value's grid or a finer one count: 4 for crotchets, 8 for quavers."

[messages]
syncopated = "this note starts on a weak part of the bar and is held over a stronger one"
*%

held_over(Part, Voice, Time) :-
    rhythm_leaf(Node, continuation), rhythm_node(Node, Root, Time, _), rhythm_tree(Root, Part, Voice, _).

% The note fills the last parts of its division, and the next thing in its voice continues it.
fills_division(Node, Parts) :- rhythm_division(Node, Parts).
fills_division(Node, Place - 1) :-
    fills_division(Node, Place), rhythm_child(Node, Place, Child), rhythm_leaf(Child, continuation).

rhythm_offence("syncopated-rhythm", Child, syncopated) :-
    fills_division(Node, Place), Place > 1, rhythm_child(Node, Place, Child), rhythm_leaf(Child, note),
    rhythm_node(Node, Root, _, End), rhythm_tree(Root, Part, Voice, _), held_over(Part, Voice, End),
    rhythm_fineness(Child, Count), parameter("syncopated-rhythm", longest, Longest), Count >= Longest.
