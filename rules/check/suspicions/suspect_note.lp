%*
name = "suspect-note"
kind = "check"
summary = "A note is probably missing, or has the wrong value."
severity = "info"
imports = ["weighing-clues", "weighing-twins", "floods"]
what = """
A voice's bar stands elsewhere at the same pitch, with one note more, or with two values otherwise.
A note that the part plays there in another voice is not missing."""
why = "A lost note or a misplaced dot leaves a bar that still adds up."
fix = "Compare the bar with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..39, N!=20. rest(20,"P1",1,40,2). midi(N,60+7*(N\2)) :- N=0..39, N!=20.',
]
passes = ['resolution(16). note(N,"P1",1,2*N,2) :- N=0..39. midi(N,60+7*(N\2)) :- N=0..39.']

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
missing = "this passage has one more note in {0}"
value = "this note is {0} here and {1} in {2}"
add = "add {0}"
write = "write it as there"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-note").

lacks(Note, Part, Time, Midi, Name, twins(How, Notes, Own, Others, Places, Together, Company, Readings), Model, Second) :-
    absent_head(Note, Part, Time, Midi, Name, Margin, How, Notes, Own, Others, Places, Together, Company, Readings, Model, Second),
    Notes >= 4, Own = 1, Places >= 1, Margin > 0.
played(Note) :- lacks(Note, Part, Time, Midi, _, _, _, _), head(_, Part, _, _, Time, _, Midi, _).
offer(Note, Part, Time, missing(evidence(bars)), add(Name), Twins, Model, Second) :- lacks(Note, Part, Time, _, Name, Twins, Model, Second), not played(Note).

% A note that is only held longer or shorter is a matter of touch.
offer(Note, Part, Time, value(length(Has), length(Instead), evidence(bars)), write, Twins, Model, Second) :-
    rhythm_variant(Note, Part, Time, Has, Instead, 2, 1, How, Notes, Own, Others, Places, Together, Company, Readings, Model, Second),
    Notes >= 4, Own = 1, Places >= 1, Has != Instead, Twins = twins(How, Notes, Own, Others, Places, Together, Company, Readings).

compared(Twins) :- offer(_, _, _, _, _, Twins, _, _).
closest(Note, Row) :-
    offer(Note, _, _, _, _, _, _, _),
    Row = #max { (Force, Part, Time, Says, Advice, Model, Second) : offer(Note, Part, Time, Says, Advice, Twins, Model, Second), force(Twins, Force) }.
% Composers thin a chord or sharpen a rhythm more freely than they change a note.
clue(Note, note, twin, Force - 3, Says) :- closest(Note, (Force, _, _, Says, _, _, _)).
stands(Note, Part, Time) :- closest(Note, (_, Part, Time, _, _, _, _)).
shown_by(Note, note, twin, (Model; Second)) :- closest(Note, (_, _, _, _, _, Model, Second)).
finding_suggestion("suspect-note", Note, Advice) :- reported(Note, _, _), closest(Note, (_, _, _, _, Advice, _, _)).
