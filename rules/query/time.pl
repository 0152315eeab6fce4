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

%! wholes(Ticks, Wholes)
%  Given Ticks, or a sum such as End - Start, the same in whole notes: 3r8 is a dotted quarter.
wholes(Ticks, Wholes) :- resolution(Resolution), Wholes is Ticks rdiv Resolution.

% The vocabulary has these at the score's moments. Nothing changes between two, so any Time is looked up there.
last_moment(Time, Time) :- var(Time), !.
last_moment(Time, Moment) :- in_force(moment, Each-Each, notalog_facts:in_movement(Each, _), Time, Moment).

bar_at(Part, Time, Bar) :- last_moment(Time, Moment), notalog_facts:bar_at(Part, Moment, Bar).
metre_at(Part, Time, Beats, Unit) :- last_moment(Time, Moment), notalog_facts:metre_at(Part, Moment, Beats, Unit).
key_at(Part, Staff, Time, Fifths) :- last_moment(Time, Moment), notalog_facts:key_at(Part, Staff, Moment, Fifths).
in_movement(Time, Number) :- last_moment(Time, Moment), notalog_facts:in_movement(Moment, Number).
on_beat(Part, Time) :- (   var(Time) -> Ticks = Time ; Ticks is Time ), notalog_facts:on_beat(Part, Ticks).
