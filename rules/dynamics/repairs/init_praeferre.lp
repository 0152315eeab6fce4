%*
name = "reparatInit.praeferre"
alias = "start-with-first-level"
kind = "repair"
summary = "A line without a first level starts with the first one that is written."
imports = ["opening"]
establishes = ["iniDef"]
excludes = ["reparatInit.norma", "reparatInit.eco", "reparatInit.ecoMinimum"]
exclusion = "a line has only one first level"
example = ". . p f"

[messages]
anticipated = "start with {0}, the first level written"
no_level = "the line has no written level to start with"
*%

add_level(Line, Event, Level) :- bare_start(Line, Event), first_level(Line, Level).
repair(Line, Event, anticipated(Level)) :- add_level(Line, Event, Level).
cannot_apply(Line, no_level) :- bare_start(Line, _), not first_level(Line, _).
