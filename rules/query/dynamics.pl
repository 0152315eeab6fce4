% Levels at any time.

level_at(Line, Time, Level) :-
    line(Line, _),
    (   var(Time) -> in_movement(Time, _) ; true ),
    in_force(level(Line), Start-Each, level_span(Line, Start, _, Each, _), Time, Level).
