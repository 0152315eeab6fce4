%*
name = "pitch-twins"
kind = "library"
summary = "Clues to a wrong note from a passage that comes back or is doubled."
imports = ["weighing-clues", "weighing-twins"]
*%

% A wide leap away is a matter of range or voicing.
variant(Note, Part, Time, by(Steps, Semitones), Name, Margin, twins(How, Notes, Own, Others, Places, Together, Company, Readings), Model, Second) :-
    pitch_variant(Note, Part, Time, Steps, Semitones, Name, _, Margin, How, Notes, Own, Others, Places, Together, Company, Readings, Model, Second),
    Notes >= 4, Own <= 2, Readings <= 3, Steps >= -2, Steps <= 2, Semitones != 0.
% So is another octave, unless a note within a line leaps out of it and back, and the same passage elsewhere never does.
octave(Note, Part, Time, by(Steps, Semitones), Name, Margin, twins(exact, Notes, 1, Others, Places, Together, Company, 2), Model, Second) :-
    pitch_variant(Note, Part, Time, Steps, Semitones, Name, 1, Margin, exact, Notes, 1, Others, Places, Together, Company, 2, Model, Second),
    (Steps, Semitones) = (7, 12; -7, -12), Notes >= 4, Margin > 0, Places > 0.
variant(Note, Part, Time, by(Steps, Semitones), Name, Margin, Twins, Model, Second) :-
    octave(Note, Part, Time, by(Steps, Semitones), Name, Margin, Twins, Model, Second), in_melody(Note, _, _, In, _, Out, _, _),
    In * Steps <= -35, Out * Steps >= 35.
compared(Twins) :- variant(_, _, _, _, _, _, Twins, _, _).
stands(Note, Part, Time) :- variant(Note, Part, Time, _, _, _, _, _, _).
twin_name(Note, Claim, Name) :- variant(Note, _, _, Claim, Name, _, _, _, _).

% A passage is often reached or left in another way, so a difference at its edge says little.
edge(0, -14; 1, -6).
% A sequence changes its accidentals, and even its intervals, to stay in the key, and a doubling part has no reason to.
slant(Claim, Twins, -18) :- variant(_, _, _, Claim, _, _, Twins, _, _), Claim = by(0, _), Twins = twins(transposed, _, _, _, _, _, _, _).
slant(Claim, Twins, -5) :- variant(_, _, _, Claim, _, _, Twins, _, _), Claim = by(Steps, _), Steps != 0, Twins = twins(transposed, _, _, _, _, _, _, _).
slant(Claim, Twins, 12) :- variant(_, _, _, Claim, _, _, Twins, _, _), Claim = by(0, _), Twins = twins(exact, _, _, _, _, Together, _, _), Together > 0.
twin(Note, Claim, Force - 6 + Besides, Twins, Model, Second) :-
    variant(Note, _, _, Claim, _, Margin, Twins, Model, Second), force(Twins, Force),
    Besides = #sum { Less, edge : edge(Margin, Less); More, slant : slant(Claim, Twins, More) }.
closest(Note, Claim, Row) :-
    twin_name(Note, Claim, _), Row = #max { (Weight, Twins, Model, Second) : twin(Note, Claim, Weight, Twins, Model, Second) }.

% Only the same part in the same key has the note under the same name.
told(Note, Claim, Weight, octave) :- closest(Note, Claim, (Weight, _, _, _)), Claim = by((7; -7), _).
told(Note, Claim, Weight, doubled) :- closest(Note, Claim, (Weight, twins(_, _, _, _, _, Together, _, _), _, _)), Together > 0, not octave(Note, _, _, Claim, _, _, _, _, _).
told(Note, Claim, Weight, returns) :-
    closest(Note, Claim, (Weight, twins(exact, _, _, _, _, 0, _, _), at(_, Part, _), at(_, Part, _))), stands(Note, Part, _),
    not octave(Note, _, _, Claim, _, _, _, _, _).
clue(Note, Claim, twin, Weight, octave(pitch(Note), evidence(bars))) :- told(Note, Claim, Weight, octave).
clue(Note, Claim, twin, Weight, doubled(pitch(Note), Name, evidence(parts))) :- told(Note, Claim, Weight, doubled), twin_name(Note, Claim, Name).
clue(Note, Claim, twin, Weight, returns(pitch(Note), Name, evidence(bars))) :- told(Note, Claim, Weight, returns), twin_name(Note, Claim, Name).
clue(Note, Claim, twin, Weight, sequence(pitch(Note), Name, evidence(bars))) :-
    closest(Note, Claim, (Weight, _, _, _)), not told(Note, Claim, _, _), twin_name(Note, Claim, Name).
shown_by(Note, Claim, twin, (Model; Second)) :- closest(Note, Claim, (_, _, Model, Second)).
