%*
name = "secaFurcas"
alias = "cut-hairpins"
kind = "repair"
summary = "A level written under a hairpin cuts it in two."
establishes = ["singulModus"]
sees = "passage"
example = "p< . mf . !f"

[messages]
cut = "cut the {0} at the {1} written under it"
*%

cut(Line, Hairpin, Event) :- under(Line, Hairpin, Event), has_level(Line, Event), in_scope(Line, Event).

% Each piece runs from the start or a cut to the next cut or the end.
piece_starts(Line, Hairpin, Event) :- cut(Line, Hairpin, Event).
piece_starts(Line, (Start, End, Way), Start) :- cut(Line, (Start, End, Way), _).
piece_stops(Line, Hairpin, Event) :- cut(Line, Hairpin, Event).
piece_stops(Line, (Start, End, Way), End) :- cut(Line, (Start, End, Way), _).

piece(Line, Hairpin, From, Next) :- piece_starts(Line, Hairpin, From), next_event(Line, From, Next).
piece(Line, Hairpin, From, Next) :-
    piece(Line, Hairpin, From, Event), not piece_stops(Line, Hairpin, Event), next_event(Line, Event, Next).

replace_hairpin(Line, (Start, End, Way), (From, To, Way)) :-
    piece(Line, (Start, End, Way), From, To), piece_stops(Line, (Start, End, Way), To).
repair(Line, Event, cut(Way, Level)) :- cut(Line, (_, _, Way), Event), level(Line, Event, Level).
