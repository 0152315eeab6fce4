%*
name = "reparatInit.norma"
alias = "start-with-norm"
kind = "repair"
summary = "A line without a first level starts with the level that is normal in its style."
imports = ["opening"]
establishes = ["iniDef"]
excludes = ["reparatInit.praeferre", "reparatInit.eco", "reparatInit.ecoMinimum"]
exclusion = "a line has only one first level"
sees = "passage"
tries = ["p", "f"]
example = ". . p f"

[parameters.level]
type = "level"
default = "mf"
summary = "The level that goes without saying, such as f in a Mozart tutti."

[messages]
assumed = "no level is written at the start; assume {0}"
*%

add_level(Line, Event, Level) :- bare_start(Line, Event), parameter("reparatInit.norma", level, Level).
repair(Line, Event, assumed(Level)) :- add_level(Line, Event, Level).
