%*
name = "accidental-clues"
kind = "library"
summary = "Clues to a wrong accidental from what sounds with the note, from the notes around it and from its line."
imports = ["weighing-clues"]
*%

% The letter sounds with two inflections at once. The one that fewer voices have is the likelier slip.
clash(Note, Part, Time, Shift, Entry, Own, Others, at(Model, ModelPart, Then)) :-
    cross_relation(Note, Part, Time, Shift, Entry, Own, Others, Model, ModelPart, Then), Own <= Others.
entry(together, 42; later, 30; earlier, 24).
clue(Note, by(0, Shift), clash, Weight, clash(pitch(Note), pitch(Model), part(Part))) :-
    clash(Note, _, _, Shift, Entry, _, _, at(Model, Part, _)), entry(Entry, Weight).
besides(Note, by(0, Shift), outvoted, 8) :- clash(Note, _, _, Shift, _, Own, Others, _), Own < Others.
shown_by(Note, by(0, Shift), clash, Model) :- clash(Note, _, _, Shift, _, _, _, Model).
stands(Note, Part, Time) :- clash(Note, Part, Time, _, _, _, _, _).
usual(clash, 20).

% For some bars around, all the parts inflect the letter otherwise.
around(Note, Part, Time, Shift, Same, Others, Sides, at(Model, ModelPart, Then)) :-
    other_inflection(Note, Part, Time, Shift, Heads, Same, Others, Sides, Model, ModelPart, Then), Heads <= 2, Same <= 2, Same < Others, Others >= 2.
outnumbered(Note, Shift, 26 * (Others - Same) / (Others + Same + 2), Sides, Then) :- around(Note, _, _, Shift, Same, Others, Sides, at(_, _, Then)).
clue(Note, by(0, Shift), around, Weight + 10, lone(pitch(Note), pitch(Note, Alter + Shift), at(Then))) :-
    outnumbered(Note, Shift, Weight, both, Then), inflected(Note, Shift, Alter, _, _).
clue(Note, by(0, Shift), around, Weight, outnumbered(pitch(Note), pitch(Note, Alter + Shift), at(Then))) :-
    outnumbered(Note, Shift, Weight, Sides, Then), Sides != both, inflected(Note, Shift, Alter, _, _).
shown_by(Note, by(0, Shift), around, Model) :- around(Note, _, _, Shift, _, _, _, Model).
stands(Note, Part, Time) :- around(Note, Part, Time, _, _, _, _, _).
usual(around, 120).

% Wherever else the letter stands in this chord and goes on to this note, as in a cadence, it is inflected otherwise.
unusual(Note, Part, Time, Shift, Same, Others, at(Model, ModelPart, Then)) :-
    usual_inflection(Note, Part, Time, Shift, Count, Same, Others, Model, ModelPart, Then), Count > 0, Same <= 1, Others >= 2.
clue(Note, by(0, Shift), progression, 36 * (Others - Same) / (Others + 4 * Same + 2), progression(pitch(Note), pitch(Note, Alter + Shift), count(Others, "time"), at(Then))) :-
    unusual(Note, _, _, Shift, Same, Others, at(_, _, Then)), inflected(Note, Shift, Alter, _, _).
shown_by(Note, by(0, Shift), progression, Model) :- unusual(Note, _, _, Shift, _, _, Model).
stands(Note, Part, Time) :- unusual(Note, Part, Time, _, _, _, _).
usual(progression, 60).

% Augmented and diminished intervals, by their fifths. A chromatic step is none, and a falling seventh is an idiom.
awkward(6, 8; 7, 30; 8, 16; 9, 26; 10..14, 32).
moves(Note, Part, Time, arrival, Steps, Fifths) :- in_melody(Note, Part, Time, Steps, Fifths, _, _, _), Fifths >= 6.
moves(Note, Part, Time, arrival, Steps, Fifths) :- in_melody(Note, Part, Time, Steps, Fifths, _, _, _), Fifths <= -6.
moves(Note, Part, Time, departure, Steps, Fifths) :- in_melody(Note, Part, Time, _, _, Steps, Fifths, _), Fifths >= 6.
moves(Note, Part, Time, departure, Steps, Fifths) :- in_melody(Note, Part, Time, _, _, Steps, Fifths, _), Fifths <= -6.
stands(Note, Part, Time) :- moves(Note, Part, Time, _, _, _).
size(Steps, Fifths, interval(Steps, (12 * Steps + Fifths) / 7)) :- moves(_, _, _, _, Steps, Fifths), Steps != 0, |Steps| != 6.
clue(Note, by(0, -Fifths / |Fifths|), arrival, Weight, reached(pitch(Note), Size)) :-
    moves(Note, _, _, arrival, Steps, Fifths), size(Steps, Fifths, Size), awkward(|Fifths|, Weight).
clue(Note, by(0, Fifths / |Fifths|), departure, Weight, left(pitch(Note), Size)) :-
    moves(Note, _, _, departure, Steps, Fifths), size(Steps, Fifths, Size), awkward(|Fifths|, Weight).
usual((arrival; departure), 60).

% F sharp, F, G: a chromatic step goes on in its direction, so this one is an accidental that was meant to hold.
lapse(Note, Shift) :- moves(Note, _, _, arrival, 0, -7 * Shift), in_melody(Note, _, _, 0, _, Shift, _, _), Shift = (-1; 1).
clue(Note, by(0, Shift), lapse, 44, lapsed(pitch(Note), pitch(Note, Alter + Shift))) :- lapse(Note, Shift), inflected(Note, Shift, Alter, _, _).
usual(lapse, 20).

% What follows only weighs what is suspected already.
doubted(Note, Shift) :- clash(Note, _, _, Shift, _, _, _, _).
doubted(Note, Shift) :- around(Note, _, _, Shift, _, _, _, _).
doubted(Note, Shift) :- unusual(Note, _, _, Shift, _, _, _).
doubted(Note, Shift) :- moves(Note, _, _, _, _, _), Shift = (-1; 1).
doubted(Note, Shift) :- twin_name(Note, by(0, Shift), _).
doubted(Note, Shift) :- sour(Note, _, _, Shift, _).
inflected(Note, Shift, Alter, Keyed, Sign) :- doubted(Note, Shift), spelling(Note, _, _, _, Alter, Keyed, _, Sign).
melody(Note, Shift, In, FifthsIn, Out, FifthsOut) :- doubted(Note, Shift), in_melody(Note, _, _, In, FifthsIn, Out, FifthsOut, _).

% A sign is sooner forgotten than invented, and one that leads on by a semitone is there for that.
besides(Note, by(0, Shift), unsigned, 10) :- inflected(Note, Shift, _, _, none).
besides(Note, by(0, Shift), signed, -10) :- inflected(Note, Shift, _, _, Sign), Sign != none.
besides(Note, by(0, Shift), leads_on, -12) :- melody(Note, Shift, _, _, -Shift, 5 * Shift).
besides(Note, by(0, Shift), leading_note, -16) :-
    melody(Note, Shift, _, _, -Shift, 5 * Shift), inflected(Note, Shift, Alter, Keyed, _), Alter + Shift = Keyed.
besides(Note, by(0, Shift), remote, -25) :- inflected(Note, Shift, Alter, Keyed, _), |Alter + Shift| > 1, Alter + Shift != Keyed.

% A correction must not spoil the line.
besides(Note, by(0, Shift), spoils_arrival, -Weight) :-
    melody(Note, Shift, Steps, Fifths, _, _), Steps != 0, |Fifths| < 6, awkward(|Fifths + 7 * Shift|, Weight).
besides(Note, by(0, Shift), spoils_departure, -Weight) :-
    melody(Note, Shift, _, _, Steps, Fifths), Steps != 0, |Fifths| < 6, awkward(|Fifths - 7 * Shift|, Weight).
besides(Note, by(0, Shift), chromatic_line, -20) :- melody(Note, Shift, _, _, 0, 7 * Shift), not lapse(Note, Shift).
