%*
name = "needless-signature"
kind = "check"
summary = "A clef, key or time signature repeats the one in force."
severity = "info"
what = """
It stands at no new movement, section or system, and no other staff changes there. A file that restates one kind more
than three times does so by habit. A signature that all parts restate is named once."""
why = "The player looks for a change. Often the one before it, or this one, was meant to be different."
fix = "Remove it, or correct the one that is wrong."
fails = ['note(N,p,1,16*N,16) :- N=0..1. clef(p,1,(0;16),"G",2,0).', "note(N,p,1,16*N,16) :- N=0..1. metre(p,(0;16),4,4)."]
passes = [
    'note(N,p,1,16*N,16) :- N=0..1. clef(p,1,0,"G",2,0). clef(p,1,16,"F",4,0).',
    'note(N,p,1,16*N,16) :- N=0..1. metre(p,(0;16),4,4). barline(p,1,"light-light").',
]

[messages]
restated = "this {0} is already in force, since bar {1}"
its_habit = "the file often restates its {0}"
*%

restated(Part, Time, Kind, Since) :- signature_step(Part, _, Time, Kind, same, Since).

fresh_start(Part, Time) :- restated(Part, Time, _, _), section_start(Part, Time).
fresh_start(Part, Time) :- restated(Part, Time, _, _), form_movement(Time, _).
fresh_start(Part, Time) :- restated(Part, Time, _, _), bar_span(Own, Bar, Time, _, _), line_break(Own, Bar, _).
fresh_start(Part, Time) :- restated(Part, Time, _, _), bar_count(Part, _, Time).
fresh_start(Part, Time) :- restated(Part, Time, key, _), transposition(Part, _, Time, _, _).
fresh_start(Part, Time) :- restated(Part, Time, _, _), signature_step(_, _, Time, (key; metre), other, _).
needless(Part, Time, Kind, Since) :- restated(Part, Time, Kind, Since), not fresh_start(Part, Time).

habit(Kind) :- needless(_, _, Kind, _), #count { Time : needless(_, Time, Kind, _) } > 3.
spoken(clef, clef; key, key_signature; metre, time_signature).

finding("needless-signature", Part, Time, restated(Name, bar(Since)), none) :-
    needless(Part, Time, Kind, Since), not habit(Kind), spoken(Kind, Name), (Part, Since) <= (Other, Earlier) : needless(Other, Time, Kind, Earlier).
unchecked("needless-signature", its_habit(Name)) :- habit(Kind), spoken(Kind, Name).
