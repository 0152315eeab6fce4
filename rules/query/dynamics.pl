% Levels and hairpins.

%! crescendo(Line, Start, End)
%  A crescendo, drawn or in words.
crescendo(Line, Start, End) :- hairpin(Line, Start, End, cresc).

%! diminuendo(Line, Start, End)
%  A diminuendo, drawn or in words.
diminuendo(Line, Start, End) :- hairpin(Line, Start, End, dim).

%! sudden(Line, Time, Level)
%  A level comes suddenly: it is marked subito, or the hairpin before it cannot lead to it.
sudden(Line, Time, Level) :-
    level(Line, Time, Level),
    once(( subito(Line, Time) ; marked_subito(Line, Time) )).

marked_subito(Line, Time) :-
    level_mark(Line, Time, Mark),
    meaningful_mark(Mark, Part, Staff, Written, _),
    meaningful_mark(Beside, Part, Staff, Written, _),
    says(Beside, subito).

%! level_at(Line, Time, Level)
%  The level last written at or before a given Time, whatever hairpins have done since.
level_at(Line, Time, Level) :-
    line(Line, _),
    in_force(level(Line), From-Each, level(Line, From, Each), Time, Level).

%! louder(Level, Softer)
%  The first level is louder than the second.
louder(Level, Softer) :- loudness(Level, High), loudness(Softer, Low), High > Low.

%! note_line(Id, Line)
%  The line of dynamics that governs a note.
note_line(Id, Line) :-
    note(Id, Part, Staff, _, _),
    line(Line, Part),
    forall(line_staff(Line, Own), Own == Staff),
    forall(line_voice(Line, Voice), note_voice(Id, Voice)).

%! note_level(Id, Level)
%  The level last written for a note.
note_level(Id, Level) :- note_line(Id, Line), note(Id, _, _, Onset, _), level_at(Line, Onset, Level).

%! under_hairpin(Id, Way)
%  The note starts under a cresc or a dim.
under_hairpin(Id, Way) :-
    note(Id, _, _, Onset, _),
    member(Way, [cresc, dim]),
    once(( note_line(Id, Line),
           in_force(reach(Line, Way), Start-Reach, hairpin_reach(Line, Way, Start, Reach), Onset, End),
           Onset < End )).

% How far the hairpins that have started by now go.
hairpin_reach(Line, Way, Start, Reach) :-
    setof(From-To, hairpin(Line, From, To, Way), Spans),
    pairs_keys_values(Spans, Starts, Ends),
    scanl(later_of, Ends, 0, [_|Reaches]),
    pairs_keys_values(Steps, Starts, Reaches),
    member(Start-Reach, Steps).

later_of(One, Other, Later) :- Later is max(One, Other).
