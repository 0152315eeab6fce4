%*
name = "hairpin-links"
kind = "library"
summary = "Each hairpin as a link between two points, with the levels that each point may take."
imports = ["evalV"]
inputs = "pin(Line, End, Level)"
outputs = "link(Line, From, End, Way), candidate(Line, Point, Level), leads(Way, Level, Next)"
*%

#defined pin/3.

% A point is a hairpin's end, or written(Event). They differ at one event where the level is subito.
sounding(Line, Event, written(Event)) :- analysable(Line), has_level(Line, Event).
sounding(Line, Event, Event) :- analysable(Line), ends(Line, Event, _), not has_level(Line, Event).
sounding(Line, Next, Point) :-
    sounding(Line, Event, Point), next_event(Line, Event, Next), not has_level(Line, Next), not ends(Line, Next, _).
link(Line, From, End, Way) :- hairpin(Line, Start, End, Way), sounding(Line, Start, From).

fixed(Line, written(Event), Level) :- link(Line, written(Event), _, _), level(Line, Event, Level).
fixed(Line, End, Level) :- target(Line, End, Level).
fixed(Line, End, Level) :- pin(Line, End, Level).
candidate(Line, Point, Level) :- fixed(Line, Point, Level).
candidate(Line, End, Level) :- link(Line, _, End, _), not fixed(Line, End, _), on_scale(Level).

leads(cresc, Level, Next) :- softer(Level, Next).
leads(dim, Level, Next) :- softer(Next, Level).
