%*
name = "missing-initial-dynamic"
kind = "check"
summary = "A part's first note has no level."
severity = "warning"
what = """
No level is written before the part's second onset in a piece or movement. An accent such as sf is no level.
A singer without any level, beside a part that has some, is the custom in songs and only an info."""
why = "The player has to guess how loudly to start."
fix = "Write a level at the first note. --unsafe-fixes writes the one in the option."
fails = [". . p", "sf . .", 'note(N,p,1,16*N,16) :- N=0..1. dynamic_mark(m,p,1,0,"f"). movement(1,0,""). movement(2,16,"").']
passes = ["p . .", "fp . .", "r p ."]

[parameters.level]
type = "level"
default = "mf"
summary = "The level that a fix writes."

[messages]
no_level = "the first note has no dynamic level"
*%

has_first_level(Note) :- first_note(Part, Note, Start, _, Next), line(Line, Part), level(Line, Time, _), Start <= Time, Time < Next.
bare_first_note(Note, Part, Onset) :- first_note(Part, Note, _, Onset, _), not has_first_level(Note).

finding("missing-initial-dynamic", Part, Onset, no_level, Note) :- bare_first_note(Note, Part, Onset).
minor("missing-initial-dynamic", Note) :-
    bare_first_note(Note, Part, _), lyric(Note, _, _, _), not has_levels(Part), has_levels(_).
has_levels(Part) :- line(Line, Part), level(Line, _, _).

remedy("missing-initial-dynamic", Note, unsafe, add_level(Note, Level)) :-
    bare_first_note(Note, _, _), parameter("missing-initial-dynamic", level, Level).
