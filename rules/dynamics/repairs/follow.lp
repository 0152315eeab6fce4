%*
name = "follow-part"
kind = "repair"
summary = "A line without a first level takes the levels and hairpins of another part, until it has a sign of its own."
imports = ["opening"]
establishes = ["iniDef"]
sees = "score"
offered = false
what = "In many songs only the piano has dynamics. Of a part with several lines, the first is followed."
example = 'note(a, "P1", 1, 0, 4). note(b, "P2", 1, 0, 4). dynamic_mark(c, "P2", 1, 0, "pp").'

[parameters.part]
type = "text"
default = "P2"
summary = "The id of the part to follow."

[messages]
following = "no level is written at the start; follow {0}, from {1}"
no_lead = "{0} is no other part with a level at the start of this one"
*%

leader(Other) :- parameter("follow-part", part, Part), line(Other, Part), Other = #min { Any : line(Any, Part) }.
lead_level(Line, Level) :-
    bare_start(Line, Start), leader(Other), level(Other, Time, Level), Time = #max { Any : level(Other, Any, _), Any <= Start }.

own_sign(Line, Event) :- bare_start(Line, _), has_level(Line, Event).
own_sign(Line, Event) :- bare_start(Line, _), starts(Line, Event, _).
until(Line, Start, Until) :- bare_start(Line, Start), lead_level(Line, _), Until = #min { Event : own_sign(Line, Event) }.

add_level(Line, Start, Level) :- bare_start(Line, Start), lead_level(Line, Level).
add_level(Line, Time, Level) :- until(Line, Start, Until), leader(Other), level(Other, Time, Level), Start < Time, Time < Until.
replace_hairpin(Line, none, (From, To, Way)) :-
    until(Line, Start, Until), leader(Other), hairpin(Other, From, To, Way), Start <= From, To < Until.

repair(Line, Start, following(part(Part), Level)) :- bare_start(Line, Start), lead_level(Line, Level), parameter("follow-part", part, Part).
cannot_apply(Line, no_lead(Part)) :- bare_start(Line, _), not lead_level(Line, _), parameter("follow-part", part, Part).
