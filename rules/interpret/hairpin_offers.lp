%*
name = "hairpin-offers"
kind = "library"
summary = "The readings worth hearing for a passage: one level, its hairpins, and the next level."
imports = ["hairpin-passages", "hairpin-targets"]
inputs = "Each passage as a line of its own; nested(Line), if further hairpins ride on its own"
outputs = "offer(Line, Reading, Order), figure(Line, Figure), first_level(Line, Level), aim(Line, Level)"
*%

#defined nested/1.

hairpins(Line, Count) :- line(Line, _), Count = #count { Start : starts(Line, Start, _) }.
first_level(Line, Level) :- sets_out(Line, _, Level).
aim(Line, Level) :- target(Line, _, Level).
both_ways(Line) :- starts(Line, _, cresc), starts(Line, _, dim).
stray(Line) :- starts(Line, Start, _), not swell(Line, Start, _, _), not swell(Line, _, Start, _).

figure(Line, lone(Way)) :- hairpins(Line, 1), starts(Line, _, Way).
figure(Line, run(Count, Way)) :- hairpins(Line, Count), Count > 1, starts(Line, _, Way), not both_ways(Line).
figure(Line, swells(Count / 2)) :- hairpins(Line, Count), both_ways(Line), not stray(Line).
figure(Line, mixed(Count)) :- hairpins(Line, Count), both_ways(Line), stray(Line).

% simile would restart the inner hairpins too, and so cut the outer ones.
restartable(Line) :- figure(Line, run(_, _)), not nested(Line).

undecided(Line) :- open_at(Line, _), not first_level(Line, niente).
offer(Line, with("hairpins-carry-over"), 1) :- undecided(Line).
offer(Line, with("simile", last), 2) :- undecided(Line), restartable(Line).
offer(Line, with("hairpins-return"), 3) :- undecided(Line), not restartable(Line).
offer(Line, with("hairpins-lead-on"), 4) :- undecided(Line), heads_for(Line, _, _, _).
