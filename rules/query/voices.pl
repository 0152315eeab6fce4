% Melodies of any length.

%! melody(First, Semitones)
%  From this note a voice moves by a given list of steps in semitones, such as [0, 1, 2].
melody(First, [Step|Steps]) :-
    distinct(First-[Step|Steps], moves_by(First, [Step|Steps])).

moves_by(_, []).
moves_by(From, [Step|Steps]) :- next_note(From, To), semitones(From, To, Step), moves_by(To, Steps).
