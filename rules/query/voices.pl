% Melodies and counterpoint, along the voices that notalog reads from the page. A chord counts as its top note.

%! next_note(From, To)
%  From one struck note to the next in its voice, over ties and rests, within a movement.
next_note(From, To) :-
    struck(From),
    distinct(To, next_struck(From, To)),
    note(From, _, _, Onset, _),
    note(To, _, _, Later, _),
    in_movement(Onset, Movement),
    in_movement(Later, Movement).

next_struck(From, To) :-
    voice_next(From, Next),
    (   struck(Next) -> To = Next ; next_struck(Next, To) ).

%! melodic_interval(From, To, Name, Way)
%  A voice moves by this interval: up, down or same.
melodic_interval(From, To, Name, Way) :-
    next_note(From, To),
    interval(From, To, Name),
    semitones(From, To, Semitones),
    (   Semitones > 0 -> Way = up ; Semitones < 0 -> Way = down ; Way = same ).

%! melody(First, Semitones)
%  From this note a voice moves by a given list of steps in semitones, such as [0, 1, 2].
melody(First, [Step|Steps]) :-
    distinct(First-[Step|Steps], moves_by(First, [Step|Steps])).

moves_by(_, []).
moves_by(From, [Step|Steps]) :- next_note(From, To), semitones(From, To, Step), moves_by(To, Steps).

%! parallel(From, Other, Name)
%  Two voices step on together, with no rest, and keep this simple interval. From is the upper one's first note.
parallel(From, Other, Name) :-
    voice_next(From, To),
    semitones(From, To, Move),
    Move =\= 0,
    joined(From, To, Time),
    sounding(Other, Time - 1),
    above(From, Other),
    voice_next(Other, OtherTo),
    semitones(Other, OtherTo, OtherMove),
    Move * OtherMove > 0,
    joined(Other, OtherTo, Time),
    simple_interval(From, Other, Name),
    simple_interval(To, OtherTo, Name).

joined(From, To, Time) :-
    note(From, _, _, Onset, Duration),
    note(To, _, _, Time, _),
    Time =:= Onset + Duration,
    \+ movement(_, Time, _).

% A unison is given once.
above(One, Other) :- semitones(Other, One, Semitones), (   Semitones =:= 0 -> One @< Other ; Semitones > 0 ).
