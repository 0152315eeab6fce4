%*
name = "unclosed-tie"
kind = "check"
summary = "A tie starts and leads to no note."
severity = "warning"
imports = ["loose-ends"]
what = """
The file starts a tie and has no stop on a following note of that pitch. One that a repeat or jump leads to such a
note is left alone, and so is one that leads into a rest, which lets the note ring. Finale never writes the stop of a
grace note's tie, so those are left alone too."""
why = "Playback strikes the next note again, or holds this one for ever."
fix = "If the next note has the same pitch, --fix ends the tie on it. Otherwise a slur was meant, or a pitch is wrong."
fails = ['note(a,"P1",1,0,4). note(b,"P1",1,4,4). tie(a,open).', 'note(a,"P1",1,0,4). note(b,"P1",1,4,4). midi(b,62). tie(a,open).']
passes = ['note(a,"P1",1,0,4). note(b,"P1",1,4,4). tie(a,b).', 'note(a,"P1",1,0,4). rest(b,"P1",1,4,4). tie(a,open).']

[messages]
unended = "this tie is not ended on the next note"
none_ended = "this part starts {0} and ends none of them"
no_partner = "this tie leads to no note of the same pitch"
*%

open_tie(Note, Part, Time) :- loose(tie, start, Note, Part, Time), not grace_tie(Note), not tie_carried(Note, start).

unended(Note, Part, Time) :- open_tie(Note, Part, Time), tie_partner(Note, start, _).

% A program that writes no stops has made one mistake.
ends_ties(Part) :- unended(_, Part, _), span(tie, _, To, Part, _, _), To != open.
never_ends(Part, Count, First) :-
    unended(_, Part, _), not ends_ties(Part), Count = #count { Note : unended(Note, Part, _) }, Count > 3,
    First = #min { Time : unended(_, Part, Time) }.

finding("unclosed-tie", Part, Time, unended, Note) :- unended(Note, Part, Time), not never_ends(Part, _, _).
finding("unclosed-tie", Part, First, none_ended(count(Count, "tie")), Note) :- never_ends(Part, Count, First), unended(Note, Part, _).
finding("unclosed-tie", Part, Time, no_partner, Note) :-
    open_tie(Note, Part, Time), not tie_partner(Note, start, _), touched_on_staff(Note, start).

remedy("unclosed-tie", Note, safe, add_end(Next, tie, stop)) :- open_tie(Note, _, _), tie_partner(Note, start, Next).
remedy("unclosed-tie", Note, unsafe, remove_end(Note, tie, start)) :- open_tie(Note, _, _), not tie_partner(Note, start, _).
