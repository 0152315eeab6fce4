%*
name = "simile"
alias = "restart-hairpins"
kind = "repair"
summary = "Repeated hairpins do not add up: each starts afresh from the same level."
what = """
The level is the line's first. Confined to bars, it is the level in force where they start.
A level written at a hairpin's start wins."""
example = "p> !> !> !"

[messages]
restarted = "start this {0} from {1} again"
no_level = "the line has no written level to start the hairpins from"
*%

% The last level written by the start of the scope, or else the first one after it.
reference(Line, Level) :-
    scope(Line, From, _), Last = #max { Event : level(Line, Event, _), Event <= From }, level(Line, Last, Level).
reference(Line, Level) :-
    scope(Line, From, _), First = #min { Event : level(Line, Event, _) }, First > From, level(Line, First, Level).

restarts(Line, Start, Way) :- starts(Line, Start, Way), in_scope(Line, Start), not has_level(Line, Start).

add_level(Line, Start, Level) :- restarts(Line, Start, _), reference(Line, Level).
repair(Line, Start, restarted(Way, Level)) :- restarts(Line, Start, Way), reference(Line, Level).
cannot_apply(Line, no_level) :- restarts(Line, _, _), not reference(Line, _).
