%*
name = "resume-after-niente"
kind = "repair"
summary = "Notes that follow a niente without a level of their own are meant to be heard."
imports = ["intensitas"]
offered = false
example = "p> . !niente . ."

[parameters.level]
type = "level"
default = "pp"
summary = "The level at which the music goes on."

[messages]
resumed = "no level follows the niente; go on at {0}"
*%

silent_after(Line, Next) :- level(Line, Event, niente), not starts(Line, Event, _), after_level(Line, Event, Next).

add_level(Line, Next, Level) :-
    silent_after(Line, Next), not has_level(Line, Next), not starts(Line, Next, cresc),
    parameter("resume-after-niente", level, Level).
repair(Line, Next, resumed(Level)) :- add_level(Line, Next, Level).
