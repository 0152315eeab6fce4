% A leap is a move of more than a major third.
leap(From, To, Way) :-
    melodic_interval(From, To, _, Way),
    semitones(From, To, Semitones),
    abs(Semitones) > 4.

% The voice leaps, and at once leaps back the other way.
zigzag(Note) :- leap(_, Note, Way), leap(Note, _, Other), Way \== Other.
