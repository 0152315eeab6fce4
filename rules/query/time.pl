% Bars, beats, metres and keys.

%! bar_beat(Part, Time, Label, Beat)
%  Given a Time, the printed number of its bar, such as "12", and the beat from 1, such as 3 or 5r2.
bar_beat(Part, Time, Label, Beat) :-
    bar_at(Part, Time, Bar),
    once(bar(Part, Bar, Label, Start, End)),
    metre_at(Part, Start, Beats, Unit),
    wholes(Time - Start, Elapsed),
    (   upbeat(Part, Bar)
    ->  wholes(End - Start, Length),
        Missing is max(0, Beats - Length * Unit)
    ;   Missing = 0
    ),
    Beat is 1 + Missing + Elapsed * Unit.

% An upbeat is the end of a bar.
upbeat(_, 1).
upbeat(Part, Bar) :- implicit_bar(Part, Bar).

%! bar_at(Part, Time, Bar)
%  Given a Time, its bar, counted from 1 as in bar/5.
bar_at(Part, Time, Bar) :-
    part(Part, _, _, _),
    in_force(bar(Part), Start-Each, bar(Part, Each, _, Start, _), Time, Bar).

%! in_bars(Part, Time, FirstBar, LastBar)
%  The given Time lies in the bars printed with these numbers or between them.
in_bars(Part, Time, FirstBar, LastBar) :-
    bar_beat(Part, Time, Label, _),
    string_codes(Label, Codes),
    phrase(leading_digits(Digits), Codes, _),
    Digits \== [],
    number_codes(Number, Digits),
    between(FirstBar, LastBar, Number).

leading_digits([Digit|Digits]) --> [Digit], { between(0'0, 0'9, Digit) }, !, leading_digits(Digits).
leading_digits([]) --> [].

%! on_beat(Part, Time)
%  The given Time falls on a beat. Beats are in the unit of the time signature.
on_beat(Part, Time) :- bar_beat(Part, Time, _, Beat), integer(Beat).

%! downbeat(Part, Time)
%  A bar's first beat falls here. An upbeat has none.
downbeat(Part, Time) :- bar(Part, _, _, Time, End), Time < End, bar_beat(Part, Time, _, 1).

%! wholes(Ticks, Wholes)
%  Given Ticks, or a sum such as End - Start, the same in whole notes: 3r8 is a dotted quarter.
wholes(Ticks, Wholes) :- resolution(Resolution), Wholes is Ticks rdiv Resolution.

%! metre_at(Part, Time, Beats, Unit)
%  The time signature at a given Time.
metre_at(Part, Time, Beats, Unit) :-
    part(Part, _, _, _),
    (   in_force(metre(Part), From-(B/U), metre(Part, From, B, U), Time, Metre)
    ->  Metre = Beats/Unit
    ;   4/4 = Beats/Unit
    ).

%! key_at(Part, Staff, Time, Fifths)
%  The key signature at a given Time: so many sharps, or below zero so many flats.
key_at(Part, Staff, Time, Fifths) :-
    part_staff(Part, Staff),
    (   in_force(key(Part, Staff), From-F, (key(Part, On, From, F, _), covers(On, Staff)), Time, Found)
    ->  Fifths = Found
    ;   Fifths = 0
    ).

%! in_movement(Time, Number)
%  The movement or tune, from 1, in which a given Time lies.
in_movement(Time, Number) :-
    (   in_force(movement, Start-Each, movement(Each, Start, _), Time, Found)
    ->  Number = Found
    ;   Number = 1
    ).

part_staff(Part, Staff) :- part(Part, _, _, Staves), between(1, Staves, Staff).

% Staff 0 stands for every staff.
covers(On, Staff) :- memberchk(On, [0, Staff]).
