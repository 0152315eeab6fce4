%*
name = "missing-initial-dynamic"
kind = "check"
summary = "A part's first note has no level."
severity = "warning"
what = "No level is written before the part's second onset. An accent such as sf is no level."
why = "The player has to guess how loudly to start."
fix = "Write a level at the first note. --unsafe-fixes writes the one in the option."
fails = [". . p", "sf . ."]
passes = ["p . .", "fp . .", "r p ."]

[parameters.level]
type = "level"
default = "mf"
summary = "The level that a fix writes."

[messages]
no_level = "the first note has no dynamic level"
*%

starts_with_level(Part) :- first_note(Part, _, _, Next), line(Line, Part), level(Line, Time, _), Time < Next.

finding("missing-initial-dynamic", Part, Onset, no_level, Note) :- first_note(Part, Note, Onset, _), not starts_with_level(Part).
remedy("missing-initial-dynamic", Note, unsafe, add_level(Note, Level)) :-
    first_note(Part, Note, _, _), not starts_with_level(Part), parameter("missing-initial-dynamic", level, Level).
