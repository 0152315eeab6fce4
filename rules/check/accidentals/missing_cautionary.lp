%*
name = "missing-cautionary"
kind = "check"
summary = "The barline cancels an accidental, and nothing reminds the player."
severity = "info"
needs = ["accidentals"]
what = """
A note returns to the key within a half note of an altered one on its line in the bar before, and has no sign.
The score's own practice decides, apart for notes that return within a quarter or later, and for letters that have come
in another octave meanwhile or not. Where it leaves most of the reminders out, it does without them."""
why = "Players carry the accidental over, or stop to ask. Sometimes it is the accidental itself that was forgotten."
fix = "Print a cautionary sign, or alter the note. --unsafe-fixes prints the sign."
fails = [
    'note(a,p,1,12,4). pitch(a,f,1,4). accidental(a,"sharp"). note(b,p,1,16,4). pitch(b,f,0,4).',
    'resolution(16). note(N,p,1,32*N+12,4) :- N=0..4. pitch(0..4,f,1,4). accidental(0..4,"sharp"). note(10+N,p,1,32*N+24,4) :- N=0..3. note(14,p,1,144,4). pitch(10..14,f,0,4).',
]
passes = [
    'note(a,p,1,12,4). pitch(a,f,1,4). accidental(a,"sharp"). note(b,p,1,16,4). pitch(b,f,0,4). accidental(b,"natural").',
    'note(a,p,1,0,4). pitch(a,f,1,4). accidental(a,"sharp"). note(b,p,1,28,4). pitch(b,f,0,4).',
    'resolution(16). note(N,p,1,32*N+12,4) :- N=0..3. pitch(0..3,f,1,4). accidental(0..3,"sharp"). note(10+N,p,1,32*N+24,4) :- N=0..3. pitch(10..13,f,0,4).',
]

[messages]
bare = "this {0} has no cautionary sign after the {1} in the bar before"
not_its_habit = "the score often does without cautionary accidentals"
*%

cancelled(Before, Id, Part, Time, Sign) :-
    same_line(Before, Id, Part, Time, 1, Was, Alter, Sign), Was != Alter, spelling(Id, Part, _, _, Alter, Alter, Alter, _),
    written(Before, Part, _, _, _, _, End, _), resolution(Whole), Time - End <= Whole / 2.

% Editors give fewer reminders after a while, or once the player has met the cancelled letter in another octave.
late(Id) :- cancelled(Before, Id, Part, Time, _), written(Before, Part, _, _, _, _, End, _), resolution(Whole), Time - End > Whole / 4.
met(Id) :- cancelled(Before, Id, Part, Time, _), written(Before, Part, _, _, _, Start, _, _), last_alike(Id, Part, Time, Since), Start < Since.
setting(Id, (Late, Met)) :- cancelled(_, Id, _, _, _), Late = #count { 1 : late(Id) }, Met = #count { 1 : met(Id) }.

practice(Setting, Bare, Signed) :-
    setting(_, Setting), Bare = #count { Time : cancelled(_, Id, _, Time, none), setting(Id, Setting) },
    Signed = #count { Time : cancelled(_, Id, _, Time, Sign), Sign != none, setting(Id, Setting) }.
does_without(Setting) :- practice(Setting, Bare, Signed), Bare > 3, Bare > Signed.
forgotten(Id, 30 + 60 * Signed / (Signed + Bare)) :-
    cancelled(_, Id, _, _, none), setting(Id, Setting), practice(Setting, Bare, Signed), not does_without(Setting).

finding("missing-cautionary", Part, Time, bare(pitch(Id), pitch(Before)), Id) :- forgotten(Id, _), cancelled(Before, Id, Part, Time, _).
finding_rank("missing-cautionary", Id, Rank) :- forgotten(Id, Rank).
unchecked("missing-cautionary", not_its_habit) :- does_without(_).
remedy("missing-cautionary", Id, unsafe, print_accidental(Id, cautionary)) :- forgotten(Id, _).
