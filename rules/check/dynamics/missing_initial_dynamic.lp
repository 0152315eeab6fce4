%*
name = "missing-initial-dynamic"
kind = "check"
summary = "A part's first note has no level."
severity = "warning"
what = "No level is written before the part's second onset. An accent such as sf is no level."
why = "The player has to guess how loudly to start."
fix = "Write a level at the first note."
fails = [". . p", "sf . ."]
passes = ["p . .", "fp . .", "r p ."]

[messages]
no_level = "the first note has no dynamic level"
*%

starts_with_level(Part) :- first_note(Part, _, _, Next), line(Line, Part), level(Line, Time, _), Time < Next.

finding("missing-initial-dynamic", Part, Onset, no_level, Note) :- first_note(Part, Note, Onset, _), not starts_with_level(Part).
