%*
name = "hairpin-passages"
kind = "library"
summary = "What stands around each hairpin of a line in which none overlap: its level, the next hairpin, the next level."
imports = ["intensitas", "scale"]
outputs = """
sets_out(Line, Start, Level), next_hairpin(Line, End, Start), next_level(Line, End, Event, Level),
swell(Line, Start, Turn, End), heads_for(Line, Start, Event, Level), nearly_there(Line, Start)"""
*%

holds(Line, Event, Level) :- level(Line, Event, Level).
holds(Line, Next, Level) :- holds(Line, Event, Level), next_event(Line, Event, Next), not has_level(Line, Next).
sets_out(Line, Start, Level) :- starts(Line, Start, _), holds(Line, Start, Level).

% With one hairpin at a time and no level under it, the mark after an open end is a level or a start.
open_at(Line, End) :- ends(Line, End, _), not has_level(Line, End).
mark_after(Line, End, End) :- open_at(Line, End), starts(Line, End, _).
mark_after(Line, End, Next) :- open_at(Line, End), not starts(Line, End, _), next_event(Line, End, Next).
next_hairpin(Line, End, Start) :- mark_after(Line, End, Start), starts(Line, Start, _), not has_level(Line, Start).
next_level(Line, End, Event, Level) :- mark_after(Line, End, Event), level(Line, Event, Level).

swell(Line, Start, Turn, End) :- hairpin(Line, Start, Peak, cresc), next_hairpin(Line, Peak, Turn), hairpin(Line, Turn, End, dim).

% The hairpin stops short of a level that lies in its direction.
heads_for(Line, Start, Event, Level) :-
    hairpin(Line, Start, End, cresc), next_level(Line, End, Event, Level), sets_out(Line, Start, From), softer(From, Level).
heads_for(Line, Start, Event, Level) :-
    hairpin(Line, Start, End, dim), next_level(Line, End, Event, Level), sets_out(Line, Start, From), softer(Level, From).
nearly_there(Line, Start) :- heads_for(Line, Start, Event, _), hairpin(Line, Start, End, _), Event - End <= End - Start.
