%*
name = "metre-weights"
kind = "library"
summary = "The beat that is felt in a metre, and the weight of each place in its bar."
*%

counted(Beats, Unit) :- metric_position(Beats, Unit, _), Beats > 0.
compound(Beats, Unit) :- counted(Beats, Unit), Beats > 3, Beats \ 3 = 0.

pulse(Beats, Unit, 3 * (Whole / Unit)) :- compound(Beats, Unit), resolution(Whole), Whole >= Unit.
pulse(Beats, Unit, Whole / Unit) :- counted(Beats, Unit), not compound(Beats, Unit), resolution(Whole), Whole >= Unit.
pulses(Beats, Unit, Beats / 3) :- compound(Beats, Unit).
pulses(Beats, Unit, Beats) :- counted(Beats, Unit), not compound(Beats, Unit).
pulse_divides(Beats, Unit, 3) :- compound(Beats, Unit).
pulse_divides(Beats, Unit, 2) :- counted(Beats, Unit), not compound(Beats, Unit).

at_least(Beats, Unit, Offset, 0) :- metric_position(Beats, Unit, Offset).
at_least(Beats, Unit, Offset, 1) :-
    metric_position(Beats, Unit, Offset), pulse(Beats, Unit, Ticks), pulse_divides(Beats, Unit, Parts), Ticks \ Parts = 0,
    Offset \ (Ticks / Parts) = 0.
at_least(Beats, Unit, Offset, 2) :- metric_position(Beats, Unit, Offset), pulse(Beats, Unit, Ticks), Offset \ Ticks = 0.
at_least(Beats, Unit, Offset, 3) :-
    metric_position(Beats, Unit, Offset), pulse(Beats, Unit, Ticks), pulses(Beats, Unit, Count), Count >= 4, Count \ 2 = 0,
    Offset = Count / 2 * Ticks.
at_least(Beats, Unit, 0, 4) :- metric_position(Beats, Unit, 0).

beat_weight(Beats, Unit, Offset, Weight) :-
    at_least(Beats, Unit, Offset, Weight), Other <= Weight : at_least(Beats, Unit, Offset, Other).
