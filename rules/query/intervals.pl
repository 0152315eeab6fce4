% Intervals, at sounding pitch.

%! semitones(From, To, Semitones)
%  How far the second of two given notes sounds above the first; below zero if it is lower.
semitones(From, To, Semitones) :- midi(From, One), midi(To, Other), Semitones is Other - One.

%! interval(From, To, Name)
%  The interval between two given notes as they are spelt, up or down: "P5", "m3", "M10", "A4", "d7", "AA1".
interval(From, To, Name) :-
    spelt_interval(From, To, Quality, Size),
    string_concat(Quality, Size, Spelt),
    Name = Spelt.

%! simple_interval(From, To, Name)
%  The same within an octave: a tenth is a third, and a double octave is "P8".
simple_interval(From, To, Name) :-
    spelt_interval(From, To, Quality, Size),
    (   Size =< 8 -> Simple = Size ; Simple is (Size - 2) mod 7 + 2 ),
    string_concat(Quality, Simple, Spelt),
    Name = Spelt.

spelt_interval(From, To, Quality, Size) :-
    semitones(From, To, Semitones),
    pitched(From),
    pitched(To),
    sounding_height(From, One),
    sounding_height(To, Other),
    Steps is abs(Other - One),
    (   Steps =:= 0 -> Width is abs(Semitones) ; Width is Semitones * sign(Other - One) ),
    Degree is Steps mod 7,
    degree(Degree, Natural, Family),
    Excess is Width - Natural - 12 * (Steps // 7),
    quality(Family, Excess, Quality),
    Size is Steps + 1.

sounding_height(Id, Height) :-
    height(Id, Written),
    note(Id, Part, Staff, Onset, _),
    (   in_force(transposition(Part, Staff), From-S, (transposition(Part, On, From, S, _), covers(On, Staff)),
                 Onset, Steps)
    ->  Height is Written + Steps
    ;   Height = Written
    ).

% The steps of the major scale, in semitones.
degree(0, 0, perfect).
degree(1, 2, major).
degree(2, 4, major).
degree(3, 5, perfect).
degree(4, 7, perfect).
degree(5, 9, major).
degree(6, 11, major).

quality(perfect, 0, "P") :- !.
quality(major, 0, "M") :- !.
quality(major, -1, "m") :- !.
quality(Family, Excess, Quality) :-
    (   Excess > 0 -> Letter = 0'A, Count = Excess
    ;   Family == perfect -> Letter = 0'd, Count is -Excess
    ;   Letter = 0'd, Count is -Excess - 1
    ),
    format(string(Quality), "~*c", [Count, Letter]).
