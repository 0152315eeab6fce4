%*
name = "reparatInit.ecoMinimum"
alias = "start-with-other-level"
kind = "repair"
summary = "A line with just two levels starts with the one that is not written first."
imports = ["opening"]
establishes = ["iniDef"]
excludes = ["reparatInit.praeferre", "reparatInit.norma", "reparatInit.eco"]
exclusion = "a line has only one first level"
example = ". p f p"

[messages]
the_other = "start with {0}, the other of the line's two levels"
not_two = "it needs exactly two different written levels, and the line has {0}"
*%

distinct_levels(Line, Count) :- bare_start(Line, _), Count = #count { Level : level(Line, _, Level) }.

add_level(Line, Event, Level) :- bare_start(Line, Event), distinct_levels(Line, 2), other_level(Line, _, Level).
repair(Line, Event, the_other(Level)) :- add_level(Line, Event, Level).
cannot_apply(Line, not_two(Count)) :- distinct_levels(Line, Count), Count != 2.
