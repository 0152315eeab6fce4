%*
name = "simile"
alias = "restart-hairpins"
kind = "repair"
summary = "Repeated hairpins do not add up: each starts afresh from the same level."
imports = ["opening"]
what = """
The level is the line's first. Confined to later bars, it is the level in force where their hairpins begin.
A level written at a hairpin's start wins."""
tries = ["last"]
together = "last"
example = "p> !> !> !"

[parameters.level]
default = "first"
choices = ["first", "last"]
summary = "With last, each hairpin starts from the level last written before it."

[messages]
restarted = "start this {0} from {1} again"
no_level = "the line has no written level to start the hairpins from"
*%

restarts(Line, Start, Way) :- starts(Line, Start, Way), in_scope(Line, Start), not has_level(Line, Start).

% Ahead of the first written level, that one stands in.
in_force(Line, Event, Level) :- level(Line, Event, Level).
in_force(Line, Event, Level) :- first_event(Line, Event), opening_level(Line, Level).
in_force(Line, Next, Level) :- in_force(Line, Event, Level), next_event(Line, Event, Next), not has_level(Line, Next).

reference(Line, Level) :- scope(Line, 0, _), first_event(Line, Event), in_force(Line, Event, Level).
reference(Line, Level) :- up_to_first(Line, First), starts_in_scope(Line, First), in_force(Line, First, Level).
starts_in_scope(Line, Start) :- starts(Line, Start, _), in_scope(Line, Start).
up_to_first(Line, Event) :- scope(Line, From, _), From > 0, first_event(Line, Event).
up_to_first(Line, Next) :- up_to_first(Line, Event), not starts_in_scope(Line, Event), next_event(Line, Event, Next).

add_level(Line, Start, Level) :- restarts(Line, Start, _), parameter("simile", level, first), reference(Line, Level).
add_level(Line, Start, Level) :- restarts(Line, Start, _), parameter("simile", level, last), in_force(Line, Start, Level).
repair(Line, Start, restarted(Way, Level)) :- restarts(Line, Start, Way), add_level(Line, Start, Level).
cannot_apply(Line, no_level) :- restarts(Line, Start, _), not add_level(Line, Start, _).
