%*
name = "needless-accidental"
kind = "check"
summary = "An accidental says what nobody could doubt."
severity = "info"
what = """
A voice repeats its own sign within a half note in one bar, or a soloist's sign restates the key although that letter
has not been altered for eight bars. Signs marked as cautionary are left alone, and so is a score that does either often.
There only a repeated sign counts that has no other for four bars around."""
why = "The reader looks for a change that is not there. Often the sign belongs to another note, or an earlier one is lost."
fix = "Remove the sign, or put it in parentheses. --unsafe-fixes removes it."
fails = [
    'note(a,p,1,0,4). note(b,p,1,4,4). pitch((a;b),f,1,4). accidental((a;b),"sharp").',
    'note(a,p,1,0,4). pitch(a,f,0,4). accidental(a,"natural").',
    'resolution(16). note(N,p,1,8*N,8) :- N=0..21. pitch(0..21,f,1,4). accidental((0..7;20;21),"sharp").',
]
passes = [
    'resolution(16). note(N,p,1,8*N,8) :- N=0..7. pitch(0..7,f,1,4). accidental(0..7,"sharp").',
    'note(a,p,1,12,4). note(b,p,1,16,4). pitch((a;b),f,1,4). accidental((a;b),"sharp").',
    'note(a,p,1,12,4). note(b,p,1,16,4). pitch(a,f,1,4). pitch(b,f,0,5). accidental(a,"sharp"). accidental(b,"natural").',
]

[messages]
repeated = "the sign of this {0} is already in force in this bar"
unprovoked = "the key signature already gives this {0}, and nothing has altered it"
its_habit = "the score often restates its accidentals"
*%

restated(Id, Part, Time, Alter, Keyed) :-
    spelling(Id, Part, _, Time, Alter, Keyed, Alter, Sign), Sign != none, not accidental_style(Id, _, _), not inflection(Id, _).

needless(repeated, Id, Part, Time) :-
    same_line(Before, Id, Part, Time, 0, Alter, Alter, Sign), Sign != none, accidental(Before, Sign), restated(Id, Part, Time, _, _),
    written(Id, Part, _, Voice, _, _, _, _), written(Before, Part, _, Voice, _, Start, End, _), Start < End, End <= Time,
    resolution(Whole), Time - End <= Whole / 2.

in_doubt(Id) :- restated(Id, Part, _, _, _), last_otherwise(Id, Part, _, Bars), Bars <= 8.
unprompted(Id, Part, Time) :- restated(Id, Part, Time, Alter, Alter), not in_doubt(Id).
% A new key, or what another part may have played, is reason enough.
excused(Id) :- unprompted(Id, Part, Time), signature_step(Part, _, Since, key, other, _), resolution(Whole), Since <= Time, (Time - Since) / 8 < Whole.
excused(Id) :- unprompted(Id, _, _), part(_, 2, _, _).
needless(unprovoked, Id, Part, Time) :- unprompted(Id, Part, Time), not excused(Id).

habit(Way) :- needless(Way, _, _, _), #count { Part, Time : needless(Way, _, Part, Time) } > 3.

% A few passages with such signs do not make them the rule for the rest.
repeat_in(Bar, Time) :- habit(repeated), needless(repeated, Id, Part, Time), written(Id, Part, _, _, Bar, _, _, _).
in_company(Time) :- repeat_in(Bar, Time), Near = Bar - 4..Bar + 4, repeat_in(Near, Other), Other != Time.
everywhere :- #count { Time : repeat_in(_, Time), not in_company(Time) } > 8.

finding("needless-accidental", Part, Time, repeated(pitch(Id)), Id) :- needless(repeated, Id, Part, Time), not in_company(Time), not everywhere.
finding("needless-accidental", Part, Time, unprovoked(pitch(Id)), Id) :- needless(unprovoked, Id, Part, Time), not habit(unprovoked).
unchecked("needless-accidental", its_habit) :- habit(_).
remedy("needless-accidental", Id, unsafe, remove_accidental(Id)) :- needless(_, Id, _, _).
