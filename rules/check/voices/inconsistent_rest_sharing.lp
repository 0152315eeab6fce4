%*
name = "inconsistent-rest-sharing"
kind = "check"
summary = "Two voices share their rests in most places and not here, or the other way round."
severity = "warning"
imports = ["sharing-habits"]
needs = ["stems"]
what = """
Just before or after an up-stem against a down-stem, both voices pause together. The staff usually prints one rest for that
and here has two, or usually two and here one."""
why = "A reader who has learnt the page's habit takes the exception for a voice that has dropped out, or for a third one."
fix = "Follow the habit of the rest of the staff."
fails = [
    """note(10*B+V,p,1,16*B,8) :- B=0..2, V=1..2. midi(10*B+1,72) :- B=0..2. stem(10*B+1,up;10*B+2,down) :- B=0..2.
    rest(10*B+3,p,1,16*B+8,8) :- B=0..2. rest(9,p,1,8,8).""",
]
passes = [
    """note(10*B+V,p,1,16*B,8) :- B=0..2, V=1..2. midi(10*B+1,72) :- B=0..2. stem(10*B+1,up;10*B+2,down) :- B=0..2.
    rest(10*B+3,p,1,16*B+8,8) :- B=0..2.""",
]

[messages]
separate = "each voice has its own rest here; in {0} other places they share one"
shared = "the voices share a rest here; in {0} other places each has its own"
*%

silent_rest(Id, Part, Staff, Bar, Start, End) :-
    layered_staff(Part, Staff), overlapping(Id, Part, _, 0), written(Id, Part, Staff, _, Bar, Start, End, rest), not hidden(Id).
layered_staff(Part, Staff) :- staff_moment(Part, Staff, _, _, _, Stems, _), Stems > 1.
layered_staff(Part, Staff) :- file_voice(Part, Staff, _, Number, _), Number > 1.

stem_beside(Id, before, Direction) :-
    silent_rest(Id, Part, Staff, Bar, Time, _), head(Note, Part, Staff, Bar, Start, Time, _, _), Start < Time, stem(Note, Direction), not hidden(Note).
stem_beside(Id, after, Direction) :-
    silent_rest(Id, Part, Staff, Bar, _, Time), head(Note, Part, Staff, Bar, Time, End, _, _), Time < End, stem(Note, Direction), not hidden(Note).
between_two_voices(Id, Part, Staff, Start, End) :-
    stem_beside(Id, Side, up), stem_beside(Id, Side, down), silent_rest(Id, Part, Staff, _, Start, End).

% Some programs write a shared rest as two rests in one place.
rest_with(Id, Other, Until) :- between_two_voices(Id, Part, Staff, Start, _), written(Other, Part, Staff, _, _, Start, Until, rest), not hidden(Other).
rest_place(Id, Height) :- rest_with(Id, Other, _), rest_height(Other, Height).
rest_place(Id, Other) :- rest_with(Id, Other, _), not rest_height(Other, _).
both_pause(Id, Part, Staff, Start, Printed) :-
    between_two_voices(Id, Part, Staff, Start, End), Printed = #count { Place : rest_place(Id, Place) },
    Id <= Other : rest_with(Id, Other, _); Until = End : rest_with(Id, _, Until).

occasion(rest, Part, Staff, Time, shared, Rest) :- both_pause(Rest, Part, Staff, Time, 1).
occasion(rest, Part, Staff, Time, separate, Rest) :- both_pause(Rest, Part, Staff, Time, Printed), Printed > 1.

finding("inconsistent-rest-sharing", Part, Time, shared(Usual), Id) :- against_habit(rest, Part, Time, shared, Usual, Id).
finding("inconsistent-rest-sharing", Part, Time, separate(Usual), Id) :- against_habit(rest, Part, Time, separate, Usual, Id).
