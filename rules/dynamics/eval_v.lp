%*
name = "evalV"
alias = "limits"
kind = "analysis"
summary = "Finds the limits between which each hairpin without a written target must end (figure 7)."
imports = ["hairpin-targets"]
requires = ["iniDef", "singulFurca", "singulModus"]
outputs = "limit(Line, Event, Low, High), subito(Line, Event), from_left, from_right"
what = """
Limits are exclusive, and bottom and top stand for no limit. One pass carries them from the left, one from the right,
and each hairpin end takes the tighter of both. A level that its hairpin cannot lead to is subito: the hairpin ends
just before it, and the level follows at once."""
example = "mf< !< !ff< !p> !"
*%

% From the right (R2L). Only a target reaches back.
from_right(Line, Event, Level, Level) :- target(Line, Event, Level).
from_right(Line, Event, bottom, top) :- analysable(Line), has_level(Line, Event), not target(Line, Event, _).
from_right(Line, Event, bottom, top) :-
    analysable(Line), event(Line, Event, _), not next_event(Line, Event, _), not has_level(Line, Event).
follows(Line, Event, Low, High) :- from_right(Line, Next, Low, High), next_event(Line, Event, Next), not has_level(Line, Event).
from_right(Line, Event, bottom, High) :- follows(Line, Event, _, High), starts(Line, Event, cresc).
from_right(Line, Event, Low, top) :- follows(Line, Event, Low, _), starts(Line, Event, dim).
from_right(Line, Event, Low, High) :- follows(Line, Event, Low, High), not starts(Line, Event, _).

limit(Line, Event, Low, High) :- overshoots(Line, Event, Low, High).
limit(Line, Event, Low, High) :-
    ends(Line, Event, _), from_left(Line, Event, LeftLow, LeftHigh), from_right(Line, Event, RightLow, RightHigh),
    louder_of(LeftLow, RightLow, Low), softer_of(LeftHigh, RightHigh, High).
