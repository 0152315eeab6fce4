%*
name = "iniDef"
alias = "initial-level"
kind = "property"
summary = "The first event has a level."
imports = ["intensitas"]
holds = ["p . f"]
fails = [". p f"]
*%

witness(Line, iniDef, Event) :- first_event(Line, Event), not has_level(Line, Event).
property(Line, iniDef) :- first_event(Line, Event), has_level(Line, Event).
