% Intervals between any two notes, at sounding pitch.

%! semitones(From, To, Semitones)
%  How far the second of two given notes sounds above the first; below zero if it is lower.
semitones(From, To, Semitones) :- midi(From, One), midi(To, Other), Semitones is Other - One.

%! interval(From, To, Name)
%  The interval between two given notes as they are spelt, up or down: "P5", "m3", "M10", "A4", "d7", "AA1".
interval(From, To, Name) :- spelt_interval(From, To, Name, _).

%! simple_interval(From, To, Name)
%  The same within an octave: a tenth is a third, and a double octave is "P8".
simple_interval(From, To, Name) :- spelt_interval(From, To, _, Name).

spelt_interval(From, To, Name, Simple) :-
    sounding_pitch(From, _, _, Midi, Height),
    sounding_pitch(To, _, _, OtherMidi, OtherHeight),
    Steps is OtherHeight - Height,
    Semitones is OtherMidi - Midi,
    once(interval_name(Steps, Semitones, Name, Simple)).
