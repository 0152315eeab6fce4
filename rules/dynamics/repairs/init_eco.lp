%*
name = "reparatInit.eco"
alias = "start-before-echo"
kind = "repair"
summary = "The first level written marks an echo, so the line starts with the level that ends the echo."
imports = ["opening"]
establishes = ["iniDef"]
excludes = ["reparatInit.praeferre", "reparatInit.norma", "reparatInit.ecoMinimum"]
exclusion = "a line has only one first level"
example = ". p p f pp"

[messages]
before_echo = "start with {0}, to which the first echo returns"
no_return = "it needs two different written levels, an echo and its end"
*%

in_echo(Line, Event) :- bare_start(Line, Event).
in_echo(Line, Next) :- in_echo(Line, Event), not other_level(Line, Event, _), next_event(Line, Event, Next).

add_level(Line, Event, Level) :- bare_start(Line, Event), in_echo(Line, Return), other_level(Line, Return, Level).
repair(Line, Event, before_echo(Level)) :- add_level(Line, Event, Level).
cannot_apply(Line, no_return) :- bare_start(Line, _), not other_level(Line, _, _).
