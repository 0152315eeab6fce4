%*
name = "marking-twins"
kind = "library"
summary = "The places where one marking of some aspect differs from a twin passage, and how much that says."
imports = ["weighing-clues", "weighing-twins"]
*%

% A check names its `aspect`. Parts that double each other are left to the checks of doubling, which read neither ties nor words.
candidate(Note, Part, Time, Has, Instead, setting(Shared, Before, After), Twins, Model, Second) :-
    aspect(Aspect), beside(Together),
    marking_variant(Note, Part, Time, Aspect, Has, Instead, Shared, Before, After, How, Notes, Own, Others, Places, Together, Company, Readings, Model, Second),
    Notes >= 4, Own <= 2, Readings <= 3, Twins = twins(How, Notes, Own, Others, Places, Together, Company, Readings).
beside(0).
beside((1; 2; 3; 4; 5; 6; 7; 8)) :- aspect((tie; syllable)).

compared(Twins) :- candidate(_, _, _, _, _, _, Twins, _, _).
stands(Note, Part, Time) :- candidate(Note, Part, Time, _, _, _, _, _, _).
change(Has, Instead, Setting) :- candidate(_, _, _, Has, Instead, Setting, _, _, _).

% Where a bar has none of its markings, the player may be meant to go on alike. Where it has all but one, that one is lost.
leaning(none, Instead, Setting, bare, -9) :- change(none, Instead, Setting), Setting = setting(0, _, _).
leaning(none, Instead, Setting, bare, 4) :- change(none, Instead, Setting), Setting = setting(Shared, _, _), Shared > 0.
% For the same reason, the first of several often has more than the rest.
leaning(Has, none, Setting, extra, -22) :- change(Has, none, Setting).
leant(Has, Instead, Setting, Sum) :- change(Has, Instead, Setting), Sum = #sum { Weight, Reason : leaning(Has, Instead, Setting, Reason, Weight) }.

weighed(Note, (Force + Sum, Has, Instead, Setting, Twins, Model, Second)) :-
    candidate(Note, _, _, Has, Instead, Setting, Twins, Model, Second), force(Twins, Force), leant(Has, Instead, Setting, Sum).
strongest(Note, Row) :- weighed(Note, _), Row = #max { Each : weighed(Note, Each) }.
differs(Note, Has, Instead, Shared, Twins, Force) :- strongest(Note, (Force, Has, Instead, setting(Shared, _, _), Twins, _, _)).
shown_by(Note, marking, twin, (Model; Second)) :- strongest(Note, (_, _, _, _, _, Model, Second)).

% Nobody is meant to go on alike where the marking is written both before and after.
besides(Note, marking, resumed, 9) :-
    strongest(Note, (_, none, _, setting(0, _, _), _, at(_, _, Earlier), at(_, _, Later))), stands(Note, _, Time), Earlier < Time, Time < Later.

% A score that marks close twins differently all the time does not care to mark them alike.
looseness(1000 * Count / Heads) :- heads(Heads), Count = #count { Note : clue(Note, _, twin, Weight, _), Weight >= 35 }.
besides(Note, marking, habit, 2 - Rate) :- looseness(Rate), Rate > 2, clue(Note, _, twin, _, _).

heard(Twins, evidence(bars)) :- compared(Twins), Twins = twins(How, _, _, _, _, 0, _, _), How != pattern.
heard(Twins, "the groups beside it") :- compared(Twins), Twins = twins(pattern, _, _, _, _, _, _, _).
heard(Twins, evidence(parts)) :- compared(Twins), Twins = twins(_, _, _, _, _, Together, _, _), Together > 0.
