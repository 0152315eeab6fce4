%*
name = "mend-durations"
kind = "mending"
summary = "A note is printed rightly, and the file gives it another length."
imports = ["mend-search"]
example = 'metre(p,0,4,4). bar(p,1,"1",0,20). note(a,p,1,0,20). value(a,"whole",0).'

[messages]
follow_print = "let {0} last {1}, as it is printed"
*%

edit(follow_print(event(I), length(Ticks)), Size) :- misprinted(I, Ticks), edit_size(follow_print, Size).
effect(follow_print(event(I), length(Ticks)), I, value(Base, Dots, Actual, Normal)) :-
    misprinted(I, Ticks), printed(I, Base, Dots, Actual, Normal).

% While a length contradicts the print, the sum says nothing about the other notes.
touched(I) :- made(Edit), effect(Edit, I, _).
printed_edit :- made(Edit), effect(Edit, I, _), not misprinted(I, _).
:- misprinted(I, _), not touched(I), printed_edit.
