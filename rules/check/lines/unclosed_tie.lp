%*
name = "unclosed-tie"
kind = "check"
summary = "A tie starts and leads to no note."
severity = "warning"
imports = ["loose-ends"]
what = """
The file starts a tie and has no stop on a following note of that pitch. One that a repeat or jump leads to such a
note is left alone, and so is one that leads into a rest of its voice, which lets the note ring. Finale never writes the stop of a
grace note's tie, so those are left alone too, and so are hidden notes. What a file does again and again is said once."""
why = "Playback strikes the next note again, or holds this one for ever."
fix = "If the next note has the same pitch, --fix ends the tie on it. Otherwise a slur was meant, or a pitch is wrong."
fails = ['note(a,"P1",1,0,4). note(b,"P1",1,4,4). tie(a,open).', 'note(a,"P1",1,0,4). note(b,"P1",1,4,4). midi(b,62). tie(a,open).']
passes = [
    'note(a,"P1",1,0,4). note(b,"P1",1,4,4). tie(a,b).',
    'note(a,"P1",1,0,4). rest(b,"P1",1,4,4). tie(a,open).',
    'note(a,"P1",1,0,4). note(b,"P1",1,4,4). tie(a,open). hidden(a).',
    'note(a,"P1",1,0,4). note(b,"P1",1,4,4). midi(b,72). tie(a,open). note_voice(a,"2"). note_voice(b,"1").',
]

[messages]
unended = "this tie is not ended on the next note"
none_ended = "the file starts {0} and ends few or none; this is the first"
as_slurs = "{0} lead to no note of the same pitch, as if they stood for slurs; this is the first"
no_partner = "this tie leads to no note of the same pitch"
*%

open_tie(Note, Part, Time) :- loose(tie, start, Note, Part, Time), not grace_tie(Note), not tie_carried(Note, start), not hidden(Note).

unended(Note, Part, Time) :- open_tie(Note, Part, Time), tie_partner(Note, start, _).
astray(Note, Part, Time) :-
    open_tie(Note, Part, Time), not tie_partner(Note, start, _), touches(Note, start, Next),
    written(Note, Part, Staff, Voice, _, _, _, _), written(Next, Part, Staff, Voice, _, _, _, _).

% A program that writes no stops has made one mistake.
ended(Part, Count) :- unended(_, Part, _), Count = #count { To : span(tie, _, To, Part, _, _), To != open }.
seldom_ends(Part) :- ended(Part, Ended), #count { Note : unended(Note, Part, _) } > 2 * Ended.
stopless(Note, Part, Time) :- seldom_ends(Part), unended(Note, Part, Time).
never_ends(Count, First) :-
    seldom_ends(_), Count = #count { Note : stopless(Note, _, _) }, Count > 3, First = #min { (Time, Part) : stopless(_, Part, Time) }.
told_once(Note) :- never_ends(_, _), stopless(Note, _, _).

% So has whoever types the sign of a tie for a slur throughout a tune.
typed(Note, Part, Time, Tune) :- file_format(abc), astray(Note, Part, Time), in_movement(Time, Tune).
for_slurs(Part, Tune, Count, First) :-
    typed(_, Part, _, Tune), Count = #count { Note : typed(Note, Part, _, Tune) }, Count > 3, First = #min { Time : typed(_, Part, Time, Tune) }.
told_once(Note) :- for_slurs(Part, Tune, _, _), typed(Note, Part, _, Tune).

finding("unclosed-tie", Part, Time, unended, Note) :- unended(Note, Part, Time), not told_once(Note).
finding("unclosed-tie", Part, Time, no_partner, Note) :- astray(Note, Part, Time), not told_once(Note).
finding("unclosed-tie", Part, First, none_ended(count(Count, "tie")), Note) :- never_ends(Count, (First, Part)), stopless(Note, _, _).
finding("unclosed-tie", Part, First, as_slurs(count(Count, "tie")), Note) :- for_slurs(Part, Tune, Count, First), typed(Note, Part, _, Tune).

% A tie that ends on the wrong pitch is one mistake.
explains("unopened-tie", Part, End, End) :-
    astray(Note, Part, _), written(Note, Part, _, Voice, _, _, End, _), loose(tie, stop, Next, Part, End), written(Next, Part, _, Voice, _, _, _, _).

remedy("unclosed-tie", Note, safe, add_end(Next, tie, stop)) :- open_tie(Note, _, _), tie_partner(Note, start, Next).
remedy("unclosed-tie", Note, unsafe, remove_end(Note, tie, start)) :- open_tie(Note, _, _), not tie_partner(Note, start, _).
