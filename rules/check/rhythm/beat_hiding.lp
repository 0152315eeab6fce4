%*
name = "beat-hiding"
kind = "library"
summary = "What passes over a heavier beat than it starts on, in a regular metre and a full bar."
inputs = "asked(note, rest or beam)"
outputs = "hides(Id, Part, Time, Kind, Metre, Weight, Over), with Metre simple or compound; hidden_at(Id, Time)"
*%

#defined asked/1.

% A figure that comes more than twice is the piece's own rhythm.
passes_over(Id, Part, Time, Bar, Kind, Beats, Unit, Offset, Weight, Over) :-
    asked(Kind), across_beat(Id, Part, Time, Bar, Kind, Beats, Unit, Offset, _, Weight, Over, Alike), Weight < Over, Alike <= 2, Unit >= 4.

regular(2, simple; 3, simple; 4, simple; 6, compound; 9, compound; 12, compound).
hides(Id, Part, Time, Kind, Metre, Weight, Over) :-
    passes_over(Id, Part, Time, Bar, Kind, Beats, Unit, _, Weight, Over), regular(Beats, Metre), (Beats, Unit) != (3, 8), (Beats, Unit) != (3, 16),
    bar_length(Part, Bar, _, Full, Full).

hidden_at(Id, Time + Beat - Offset) :-
    passes_over(Id, _, Time, _, _, Beats, Unit, Offset, _, 2), pulse(Beats, Unit, Ticks), Beat = (Offset / Ticks + 1) * Ticks.
hidden_at(Id, Time + Beat - Offset) :- passes_over(Id, _, Time, _, _, Beats, Unit, Offset, _, 3), beat_weight(Beats, Unit, Beat, 3).
