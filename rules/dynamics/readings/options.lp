%*
name = "reading-options"
kind = "library"
summary = "The levels that each hairpin end has in some reading of its group, and the runs that leave it none."
imports = ["hairpin-links"]
outputs = "option(Line, Point, Level), clash(Line, From, Last), run_link(Line, From, Point, End, Way)"
*%

reachable(Line, written(Event), Level) :- fixed(Line, written(Event), Level).
reachable(Line, End, Next) :-
    reachable(Line, From, Level), link(Line, From, End, Way), candidate(Line, End, Next), leads(Way, Level, Next).
option(Line, End, Level) :- reachable(Line, End, Level), not link(Line, End, _, _).
option(Line, From, Level) :-
    option(Line, End, Next), link(Line, From, End, Way), reachable(Line, From, Level), leads(Way, Level, Next).

% A turn can always go to the edge of the scale, so only a run in one direction can be short of room.
runs_through(Line, Point) :- link(Line, _, Point, Way), link(Line, Point, _, Way), not fixed(Line, Point, _).
run_link(Line, From, From, End, Way) :- link(Line, From, End, Way), not runs_through(Line, From).
run_link(Line, From, Point, End, Way) :- run_link(Line, From, _, Point, Way), runs_through(Line, Point), link(Line, Point, End, Way).

room(Line, From, From, Level) :- run_link(Line, From, From, _, _), candidate(Line, From, Level).
room(Line, From, End, Next) :-
    room(Line, From, Point, Level), run_link(Line, From, Point, End, Way), candidate(Line, End, Next), leads(Way, Level, Next).
clash(Line, From, Last) :- run_link(Line, From, _, Last, _), not runs_through(Line, Last), not room(Line, From, Last, _).
