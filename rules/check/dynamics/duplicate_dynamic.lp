%*
name = "duplicate-dynamic"
kind = "check"
summary = "The same dynamic stands twice in one place."
severity = "warning"
what = "Two marks with the same text stand at the same time on the same side of one staff, and not for different voices."
why = "They print on top of each other or in a stack. It is what pasting a passage twice leaves behind."
fix = "Remove one. --fix does."
fails = ["p f+f ."]
passes = ['note(a,p,1,0,4). dynamic_mark((m;n),p,1,0,"f"). guess(missing_staff,p,1,0,n,"dynam").', "p f f", "p f+sf ."]

[messages]
twice = "{0} is written twice here"
*%

twin_marks(Mark, Other) :-
    mark_stack(Part, Staff, Time, Count), Count > 1, dynamic_mark(Mark, Part, Staff, Time, Text), dynamic_mark(Other, Part, Staff, Time, Text),
    Other < Mark, not hidden(Mark), not hidden(Other).
told_apart(Mark, Other) :- twin_marks(Mark, Other), placement(Mark, Side), placement(Other, Opposite), Side != Opposite.
told_apart(Mark, Other) :- twin_marks(Mark, Other), mark_voice(Mark, Voice), mark_voice(Other, Another), Voice != Another.
% Marks that name no staff only land on the top one.
told_apart(Mark, Other) :- twin_marks(Mark, Other), guess(missing_staff, _, _, _, (Mark; Other), _).
duplicate_mark(Mark) :- twin_marks(Mark, Other), not told_apart(Mark, Other).

finding("duplicate-dynamic", Part, Time, twice(Text), Mark) :- duplicate_mark(Mark), dynamic_mark(Mark, Part, _, Time, Text).
remedy("duplicate-dynamic", Mark, safe, remove_text(Mark)) :- duplicate_mark(Mark), not extends(Mark, _).
