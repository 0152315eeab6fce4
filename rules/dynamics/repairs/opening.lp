%*
name = "opening"
kind = "library"
summary = "What the repairs of a missing first level share."
imports = ["intensitas"]
outputs = "bare_start(Line, Event), opening_level(Line, Level), first_level(Line, Level), other_level(Line, Event, Level)"
*%

bare_start(Line, Event) :- first_event(Line, Event), not has_level(Line, Event), in_scope(Line, Event).

% The opening runs up to the first level. It is walked, as #min over a whole line takes quadratic time.
in_opening(Line, Event) :- first_event(Line, Event).
in_opening(Line, Next) :- in_opening(Line, Event), not has_level(Line, Event), next_event(Line, Event, Next).
opening_level(Line, Level) :- in_opening(Line, Event), level(Line, Event, Level).

first_level(Line, Level) :- bare_start(Line, _), opening_level(Line, Level).
other_level(Line, Event, Level) :- first_level(Line, First), level(Line, Event, Level), Level != First.
