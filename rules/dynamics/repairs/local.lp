%*
name = "reparat.local"
alias = "step-to-target"
kind = "repair"
summary = "A hairpin end with a limit on one side only takes the next level of the scale."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
repeat = true
what = "Ends are settled from the left, each seeing the levels given to those before it. Most notation programs play this way."
sees = "passage"
example = "p< !< !"

[messages]
stepped = "end the {0} on {1}, one step from {2}"
scale_ends = "the {0} stays open: the scale has no step beyond {1}"
*%

% An end that is open on one side steps away from its only limit.
bound(Level) :- loudness(Level, _), Level != bottom, Level != top.
one_sided(Level, top, up, Level) :- bound(Level).
one_sided(bottom, Level, down, Level) :- bound(Level).
settles(Low, High, Next) :- one_sided(Low, High, Direction, Level), scale_step(Level, Direction, Next).

% The pass from the left of evalV, with each end that is settled on the way handing on its new level.
carried(Line, Event, Level, Level) :- analysable(Line), level(Line, Event, Level).
carried(Line, Event, Level, Level) :- add_level(Line, Event, Level).
carried(Line, Event, Low, High) :- unwritten(Line, Event, Low, High), not ends(Line, Event, _).
carried(Line, Event, Low, High) :- reached(Line, Event, Low, High), not in_scope(Line, Event).
carried(Line, Event, Low, High) :-
    reached(Line, Event, Low, High), open_end(Line, Event, Lowest, Highest), not settles(Lowest, Highest, _).

unwritten(Line, Next, Low, High) :- carried(Line, Event, Low, High), next_event(Line, Event, Next), not has_level(Line, Next).
reached(Line, Event, Low, top) :- unwritten(Line, Event, Low, _), ends(Line, Event, cresc).
reached(Line, Event, bottom, High) :- unwritten(Line, Event, _, High), ends(Line, Event, dim).
open_end(Line, Event, Low, High) :-
    reached(Line, Event, LeftLow, LeftHigh), from_right(Line, Event, RightLow, RightHigh), in_scope(Line, Event),
    louder_of(LeftLow, RightLow, Low), softer_of(LeftHigh, RightHigh, High).

add_level(Line, Event, Next) :- open_end(Line, Event, Low, High), settles(Low, High, Next).

repair(Line, Event, stepped(Way, Next, Level)) :-
    add_level(Line, Event, Next), ends(Line, Event, Way), open_end(Line, Event, Low, High), one_sided(Low, High, _, Level).
repair(Line, Event, scale_ends(Way, Level)) :-
    open_end(Line, Event, Low, High), one_sided(Low, High, _, Level), not settles(Low, High, _), ends(Line, Event, Way).
