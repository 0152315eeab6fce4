%*
name = "suspect-level"
kind = "check"
summary = "A passage comes back with another dynamic, or without its own."
severity = "info"
imports = ["marking-twins", "floods"]
what = """
The passage stands elsewhere with a dynamic mark that it lacks here, unless that level holds already, or with another.
The second ranks low, since echoes are common."""
why = "A lost level changes everything up to the next one."
fix = "Compare the mark with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..31. dynamic_mark(100+N,"P1",1,16*N+8,"sf") :- N=0..2.',
]
passes = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. dynamic_mark(100+N,"P1",1,16*N+8,"sf") :- N=0..2.',
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..31. dynamic_mark(100+N,"P1",1,16*N+8,"p") :- N=0..2.',
]

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
missing = "this passage is marked {0} in {1}, but not here"
other = "this passage is marked {0} here and {1} in {2}"
write = "write {0}"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-level").
aspect(level).

% Nothing is missing where that level holds already.
named("ppp", ppp; "pp", pp; "p", p; "mp", mp; "mf", mf; "f", f; "ff", ff; "fff", fff).
holds_already(Note) :-
    differs(Note, none, Text, _, _, _), named(Text, Level), stands(Note, Part, Time), line(Line, Part),
    level_span(Line, Start, End, Level, _), Start <= Time, Time < End.
clue(Note, marking, twin, Force - 9, missing(Text, evidence(bars))) :- differs(Note, none, Text, _, _, Force), not holds_already(Note).
% An echo, or a louder return, is among the commonest of variations.
clue(Note, marking, twin, Force - 19, other(Has, Text, evidence(bars))) :- differs(Note, Has, Text, _, _, Force), Has != none, Text != none.
% A level may be left to carry over, but an accent must be written each time.
besides(Note, marking, accent, 9) :- differs(Note, none, ("sf"; "sfz"; "fz"; "rf"; "rfz"; "fp"; "sfp"), _, _, _).

finding_suggestion("suspect-level", Note, write(Text)) :- reported(Note, _, _), differs(Note, _, Text, _, _, _).
