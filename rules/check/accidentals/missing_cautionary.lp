%*
name = "missing-cautionary"
kind = "check"
summary = "The barline cancels an accidental, and nothing reminds the player."
severity = "info"
needs = ["accidentals"]
what = """
A note returns to the key within a half note of an altered one on its line in the bar before, and has no sign.
A score that leaves out more than a quarter of such reminders does without them, and is not checked."""
why = "Players carry the accidental over, or stop to ask. Sometimes it is the accidental itself that was forgotten."
fix = "Print a cautionary sign, or alter the note. --unsafe-fixes prints the sign."
fails = ['note(a,p,1,12,4). pitch(a,f,1,4). accidental(a,"sharp"). note(b,p,1,16,4). pitch(b,f,0,4).']
passes = [
    'note(a,p,1,12,4). pitch(a,f,1,4). accidental(a,"sharp"). note(b,p,1,16,4). pitch(b,f,0,4). accidental(b,"natural").',
    'note(a,p,1,0,4). pitch(a,f,1,4). accidental(a,"sharp"). note(b,p,1,28,4). pitch(b,f,0,4).',
]

[messages]
bare = "this {0} has no cautionary sign after the {1} in the bar before"
not_its_habit = "the score often does without cautionary accidentals"
*%

cancelled(Before, Id, Part, Time, Sign) :-
    same_line(Before, Id, Part, Time, 1, Was, Alter, Sign), Was != Alter, spelling(Id, Part, _, _, Alter, Alter, Alter, _),
    written(Before, Part, _, _, _, _, End, _), resolution(Whole), Time - End <= Whole / 2.

without_reminders :-
    Bare = #count { Id : cancelled(_, Id, _, _, none) }, Bare > 3, 4 * Bare > #count { Id : cancelled(_, Id, _, _, _) }.

finding("missing-cautionary", Part, Time, bare(pitch(Id), pitch(Before)), Id) :-
    cancelled(Before, Id, Part, Time, none), not without_reminders.
unchecked("missing-cautionary", not_its_habit) :- without_reminders.
remedy("missing-cautionary", Id, unsafe, print_accidental(Id, cautionary)) :- cancelled(_, Id, _, _, none).
