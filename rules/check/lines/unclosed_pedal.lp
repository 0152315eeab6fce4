%*
name = "unclosed-pedal"
kind = "check"
summary = "The pedal goes down and is never lifted."
severity = "warning"
what = """
Neither a release nor another pedal mark follows in the movement. One in the closing bars may be left to ring, so it is
only an info, and only in a part that writes a release for all its others. A part that has several and never writes
a release is not checked."""
why = "Playback blurs everything from here to the end."
fix = "Add the release."
fails = [
    'note(N,p,1,16*N,16) :- N=0..1. direction(m,p,1,0,pedal,"").',
    'note(N,p,1,16*N,16) :- N=0..1. direction(a,p,1,0,pedal,""). extends(a,12). direction(m,p,1,16,pedal,"").',
]
passes = [
    'note(N,p,1,16*N,16) :- N=0..1. direction(m,p,1,0,pedal,""). extends(m,16).',
    'note(N,p,1,16*N,16) :- N=0..1. direction(m,p,1,16,pedal,"").',
    'note(N,p,1,16*N,16) :- N=0..1. direction(a,p,1,0,pedal,""). extends(a,4). direction(b,p,1,8,pedal,""). direction(m,p,1,16,pedal,"").',
]

[messages]
never_lifted = "this pedal is never lifted"
left_ringing = "this is the only pedal of the part that is not lifted"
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
rings(Mark, Part, Time) :-
    held_down(Mark, Part, Time), last_change(Part, _, _, Time), not unlifted(Mark, Part, Time), instruction(_, Part, _, _, pedal, up),
    Other = Time : held_down(_, Part, Other).

finding("unclosed-pedal", Part, Time, left_ringing, Mark) :- rings(Mark, Part, Time).
minor("unclosed-pedal", Mark) :- rings(Mark, _, _).
finding("unclosed-pedal", Part, Time, never_lifted, Mark) :- unlifted(Mark, Part, Time), not never_lifts(Part).
unchecked("unclosed-pedal", no_releases(part(Part))) :- never_lifts(Part).
explains("reader-guess", Part, Time, Time) :- unlifted(_, Part, Time).
