%*
name = "unclosed-slur"
kind = "check"
summary = "A slur starts and never stops."
severity = "warning"
imports = ["loose-ends"]
what = """
The file has no stop for this slur. One in a bar from which play leaps is left alone. If an earlier slur is
still open, either may have lost its stop, and the earlier one gets an info."""
why = "Programs drop the slur, or draw it over pages to the next stray stop."
fix = "Add the stop on the last note of the phrase. --unsafe-fixes removes the start."
fails = [
    'note(a,"P1",1,0,4). note(b,"P1",1,4,4). slur(a,open,solid).',
    "note(g,p,1,0,0). grace(g,1). note(N,p,1,16*N,16) :- N=0..1. slur(g,open,solid). repeat_end(p,1,2).",
]
passes = [
    'note(a,"P1",1,0,4). note(b,"P1",1,4,4). slur(a,b,solid).',
    "note(N,p,1,16*N,16) :- N=0..1. slur(0,open,solid). repeat_end(p,1,2).",
]

[messages]
never_closed = "this slur is never closed"
may_be_unclosed = "this slur may be the one that lacks a stop, and not the one at {0}"
*%

open_slur(Note, Part, Time) :- loose(slur, start, Note, Part, Time), not slur_carried(Note, start).

finding("unclosed-slur", Part, Time, never_closed, Note) :- open_slur(Note, Part, Time).
finding("unclosed-slur", Part, Earlier, may_be_unclosed(at(Time)), Other) :- open_slur(Note, Part, Time), open_around(Note, Other, Earlier).
minor("unclosed-slur", Other) :- open_around(_, Other, _), not open_slur(Other, _, _).

remedy("unclosed-slur", Note, unsafe, remove_end(Note, slur, start)) :- loose(slur, start, Note, _, _).
