%*
name = "dynamic-sum"
kind = "library"
summary = "Projects the levels and hairpins of all lines onto one (section 2.5)."
imports = ["intensitas", "scale"]
outputs = "sum_hairpin(Start, End, Way), sum_level(Event, Level), drowned(Event, Level)"
*%

sum_hairpin(Start, End, Way) :- hairpin(_, Start, End, Way).

% An event has one level at most. Where the parts differ, the loudest is the one that is heard.
marked(Event, Level) :- level(_, Event, Level).
drowned(Event, Level) :- marked(Event, Level), marked(Event, Louder), softer(Level, Louder).
sum_level(Event, Level) :- marked(Event, Level), not drowned(Event, Level).
