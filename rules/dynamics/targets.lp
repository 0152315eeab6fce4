%*
name = "hairpin-targets"
kind = "library"
summary = "Carries limits from the left, which shows whether the level at a hairpin's end is its target or subito."
imports = ["intensitas", "scale", "iniDef", "singulFurca", "singulModus"]
outputs = "analysable(Line), from_left, overshoots, subito(Line, Event), target(Line, Event, Level)"
*%

analysable(Line) :- property(Line, iniDef), property(Line, singulFurca), property(Line, singulModus).

% From the left (the paper's L2R). What an event hands on is its level, if it has one.
hands_on(Line, Event, Level, Level) :- analysable(Line), level(Line, Event, Level).
hands_on(Line, Event, Low, High) :- from_left(Line, Event, Low, High), not has_level(Line, Event).
arrives(Line, Next, Low, High) :- hands_on(Line, Event, Low, High), next_event(Line, Event, Next).

from_left(Line, Event, Low, top) :- arrives(Line, Event, Low, _), ends(Line, Event, cresc), not has_level(Line, Event).
from_left(Line, Event, bottom, High) :- arrives(Line, Event, _, High), ends(Line, Event, dim), not has_level(Line, Event).
from_left(Line, Event, Low, High) :- arrives(Line, Event, Low, High), not ends(Line, Event, _), not has_level(Line, Event).

% A crescendo cannot end on a level that it has already reached, nor can a diminuendo.
overshoots(Line, Event, Low, top) :-
    ends(Line, Event, cresc), level(Line, Event, Level), arrives(Line, Event, Low, _), not softer(Low, Level).
overshoots(Line, Event, bottom, High) :-
    ends(Line, Event, dim), level(Line, Event, Level), arrives(Line, Event, _, High), not softer(Level, High).
subito(Line, Event) :- overshoots(Line, Event, _, _).
target(Line, Event, Level) :- analysable(Line), ends(Line, Event, _), level(Line, Event, Level), not subito(Line, Event).
