%*
name = "melody-forward"
kind = "library"
summary = "Within one part, the notes that are likely to be its melody come forward."
imports = ["shaping-roles"]
*%

head_share(top, Id, 100) :- layer(Id, _, _, 0, Below, _, _, _), Below > 0.

% A note that must sing on while others move under it is struck more firmly.
head_share(singing, Id, 100) :- layer(Id, _, _, 0, _, _, _, Outlasts), Outlasts > 0.

% Where one player has everything, the tune lies in the treble, and moves by step while broken chords leap.
pitch_share(treble, Part, Midi, Percent) :- self_accompanied(Part), altitude(Part, Midi, Percent), Percent > 0.
head_share(stepwise, Id, 100) :-
    self_accompanied(Part), step(_, Id, Part, _, _, Semitones, _), Semitones >= -2, Semitones <= 2, Semitones != 0.

% What is written in octaves is meant to be heard.
head_share(octaves, Id, 100) :- layer(Id, _, _, _, _, Octaves, _, _), Octaves > 0.
