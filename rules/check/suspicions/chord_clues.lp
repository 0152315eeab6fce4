%*
name = "chord-clues"
kind = "library"
summary = "Clues to a wrong note from the chord that it is struck in."
imports = ["weighing-clues", "common-chords"]
*%

% Sets of pitch classes, as in_harmony gives them.
plain(Classes) :- spells(Classes, _, (major; minor; dominant_seventh)).
plain(Classes) :- complete(Classes, _, (diminished; diminished_seventh; half_diminished; minor_seventh)).
plain(1 + 2 ** (5; 7)).
consonant(Classes) :- spells(Classes, _, (major; minor)).
consonant(Classes) :- complete(Classes, _, dominant_seventh).

% An augmented fifth or worse. The diminished seventh and the augmented sixth, 9 and 10 fifths wide, are chords.
sour(Note, Part, Time, -1, Classes) :- in_harmony(Note, Part, Time, (8; 11; 12; 13), _, Classes, _, _, 1).
sour(Note, Part, Time, 1, Classes) :- in_harmony(Note, Part, Time, _, (8; 11; 12; 13), Classes, _, _, 1).
clue(Note, by(0, Shift), sour, 16, sour(pitch(Note))) :- sour(Note, _, _, Shift, Classes), plain(Classes ? 2 ** ((12 + Shift) \ 12)).
stands(Note, Part, Time) :- sour(Note, Part, Time, _, _).
usual(sour, 40).

% Passing notes, neighbours, suspensions and appoggiaturas all move by step on one side at least.
in_full_chord(Note, Part, Time, Classes) :- in_harmony(Note, Part, Time, _, _, Classes, Count, (1; 2), 1), Count >= 3, Count <= 4.
leaps(Note) :-
    in_full_chord(Note, _, _, _), in_melody(Note, _, _, In, _, Out, _, 1), In != 0, In != 1, In != -1, Out != 0, Out != 1, Out != -1.
foreign(Note, Part, Time, Classes) :- leaps(Note), in_full_chord(Note, Part, Time, Classes), consonant(Classes), not plain(Classes + 1).
neighbour(1, (1; 2); -1, (-1; -2)).
clue(Note, by(Steps, Semitones), foreign, 44, foreign(pitch(Note))) :-
    foreign(Note, _, _, Classes), neighbour(Steps, Semitones), Classes = Classes ? 2 ** ((12 + Semitones) \ 12).
stands(Note, Part, Time) :- foreign(Note, Part, Time, _).
usual(foreign, 1).

% Whatever else speaks for a correction, it gains by making a chord and loses by spoiling one.
proposed(Note, by(0, Shift)) :- doubted(Note, Shift).
proposed(Note, Claim) :- twin_name(Note, Claim, _).
harmony(Note, Claim, Classes + 1, Classes ? 2 ** ((12 + Semitones) \ 12)) :-
    proposed(Note, Claim), Claim = by(_, Semitones), in_harmony(Note, _, _, _, _, Classes, Count, _, _), Count > 0, Classes \ 2 = 0.
besides(Note, Claim, makes_chord, 12) :- harmony(Note, Claim, Now, Then), not plain(Now), plain(Then).
besides(Note, Claim, spoils_chord, -16) :- harmony(Note, Claim, Now, Then), plain(Now), not plain(Then).
besides(Note, Claim, fits_already, -6) :- harmony(Note, Claim, Now, Then), plain(Now), plain(Then).
% Several voices do not slip alike, unless one was copied from the other.
besides(Note, Claim, doubled, -10) :- proposed(Note, Claim), in_harmony(Note, _, _, _, _, _, _, _, Heads), Heads > 1.
