% Hairpins that end with no level written.
has_level(Line, Time) :- level(Line, Time, _).
aimless(Line, Start, Way) :- hairpin(Line, Start, End, Way), not has_level(Line, End).

#show aimless/3.
