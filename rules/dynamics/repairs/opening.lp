%*
name = "opening"
kind = "library"
summary = "What the repairs of a missing first level share."
imports = ["intensitas"]
outputs = "bare_start(Line, Event), first_level(Line, Level), other_level(Line, Event, Level)"
*%

bare_start(Line, Event) :- first_event(Line, Event), not has_level(Line, Event), in_scope(Line, Event).

first_level(Line, Level) :- bare_start(Line, _), First = #min { Event : level(Line, Event, _) }, level(Line, First, Level).
other_level(Line, Event, Level) :- first_level(Line, First), level(Line, Event, Level), Level != First.
