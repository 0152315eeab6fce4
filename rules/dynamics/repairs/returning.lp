%*
name = "returning"
kind = "library"
summary = "Where the last level comes back after a hairpin."
imports = ["hairpin-passages"]
inputs = "returns(Line, Start), for each hairpin that is meant"
outputs = "add_level, repair"
*%

back_at(Line, Turn, End) :- swell(Line, _, Turn, End), open_at(Line, End).

% The note on which a hairpin ends is its goal, so the level waits for the one after it.
alone(Line, Start, End) :- hairpin(Line, Start, End, _), open_at(Line, End), not swell(Line, Start, _, _), not swell(Line, _, Start, _).
back_at(Line, Start, End) :- alone(Line, Start, End), starts(Line, End, _).
back_at(Line, Start, Next) :-
    alone(Line, Start, End), not starts(Line, End, _), after_hairpin(Line, End, Next), not has_level(Line, Next).

comes_back(Line, Event, Level, Way) :-
    returns(Line, Start), back_at(Line, Start, Event), sets_out(Line, Start, Level), starts(Line, Start, Way), Level != niente.
add_level(Line, Event, Level) :- comes_back(Line, Event, Level, _).
repair(Line, Event, returned(Level, Way)) :- comes_back(Line, Event, Level, Way).
