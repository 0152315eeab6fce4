%*
name = "unclosed-pedal"
kind = "check"
summary = "The pedal goes down and is never lifted."
severity = "warning"
what = """
Neither a release nor another pedal mark follows in the movement. One in the closing bars is left to ring. So are those of
a part that has several and never writes a release."""
why = "Playback blurs everything from here to the end."
fix = "Add the release."
fails = ['note(N,p,1,16*N,16) :- N=0..1. direction(m,p,1,0,pedal,"").']
passes = [
    'note(N,p,1,16*N,16) :- N=0..1. direction(m,p,1,0,pedal,""). extends(m,16).',
    'note(N,p,1,16*N,16) :- N=0..1. direction(m,p,1,16,pedal,"").',
]

[messages]
never_lifted = "this pedal is never lifted"
no_releases = "{0} marks no releases of the pedal"
*%

held_down(Mark, Part, Time) :- direction(Mark, Part, _, Time, pedal, _), not extends(Mark, _).
last_change(Part, Start, End, Last) :-
    held_down(_, Part, _), form_movement(Start, End),
    Last = #max { Time : instruction(_, Part, _, Time, pedal, _), Start <= Time, Time < End }.
never_lifts(Part) :- held_down(_, Part, _), not instruction(_, Part, _, _, pedal, up), #count { Time : held_down(_, Part, Time) } > 1.

unlifted(Mark, Part, Time) :-
    held_down(Mark, Part, Time), last_change(Part, _, End, Time), bar_span(Part, Final, LastBar, End, _), Time < LastBar,
    not closing(Mark, Final).
closing(Mark, Final) :-
    held_down(Mark, Part, Time), last_change(Part, _, End, Time), bar_span(Part, Final, _, End, _), bar_span(Part, Bar, Start, _, _),
    Bar = Final - 3, Start <= Time.

finding("unclosed-pedal", Part, Time, never_lifted, Mark) :- unlifted(Mark, Part, Time), not never_lifts(Part).
unchecked("unclosed-pedal", no_releases(part(Part))) :- never_lifts(Part).
explains("reader-guess", Part, Time, Time) :- unlifted(_, Part, Time).
