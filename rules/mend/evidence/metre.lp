%*
name = "mend-metre"
kind = "mending-evidence"
summary = "Notes and beams are written so that the beats show, and a tie reaches its next note."
imports = ["mend-ranking"]
example = "G8 | C3/2D EF G4 | G8"
inputs = "beam_start(P, I, Last), and in_tuplet(R, I)"

[messages]
on_beats = "the notes then fit the beats"
tie_reaches = "the tied note then reaches the barline"
tuplet_beamed = "the tuplet has a beam of its own"
*%

#defined beam_start/3. #defined in_tuplet/2.

compound(P) :- metre_of(P, Beats, _), Beats > 3, Beats \ 3 = 0.
pulse_of(P, 3 * Ticks) :- metre_of(P, _, Ticks), compound(P).
pulse_of(P, Ticks) :- metre_of(P, _, Ticks), not compound(P).

% A value has its own grid within the beat: eighths start on eighths, and a dotted one where a plain one would.
spot(P, Offset, Ticks) :- placed(R, P, I, Offset, Ticks), not in_tuplet(R, I).
value_of(Ticks, Base) :- spot(_, _, Ticks), whole(Whole), Base = 2 * Whole / 2 ** (0..8), Base <= Ticks, Ticks < 2 * Base.
off_grid(P, Offset, Ticks, Base) :- spot(P, Offset, Ticks), value_of(Ticks, Base), pulse_of(P, Pulse), (Offset \ Pulse) \ Base != 0.
mild(P, Offset, Ticks) :- off_grid(P, Offset, Ticks, Base), pulse_of(P, Pulse), (Offset \ Pulse) \ (Base / 2) = 0.
awkward(R, P, I, Offset, Ticks) :- off_grid(P, Offset, Ticks, _), placed(R, P, I, Offset, Ticks), not in_tuplet(R, I).
cue(R, syncopated, I) :- awkward(R, P, I, Offset, Ticks), mild(P, Offset, Ticks), item(P, I, note).
cue(R, off_the_grid, I) :- awkward(R, _, I, _, _), not cue(R, syncopated, I).
cue(R, off_the_grid, I) :-
    in_tuplet(R, I), not in_tuplet(R, I - 1), placed(R, P, I, Offset, Ticks), pulse_of(P, Pulse), (Offset \ Pulse) \ (3 * Ticks) != 0.

cue(R, beam_across_beat, I) :-
    beam_start(P, I, Last), placed(R, P, I, Offset, _), placed(R, P, Last, Later, _), pulse_of(P, Pulse),
    Offset \ Pulse != 0, Offset / Pulse != Later / Pulse.

cue(R, beamed_tuplet, all) :-
    beam_start(P, I, Last), repair_of(R, P, _, _), not cue(R, off_the_grid, I),
    edited(R, I, (add_tuplet; add_triplets)), edited(R, Last, (add_tuplet; add_triplets)).

reason(R, 5, tuplet_beamed) :- cue(R, beamed_tuplet, all).

uneven(R) :- cue(R, (syncopated; off_the_grid; beam_across_beat), _).
some_uneven(P) :- uneven(R), repair_of(R, P, _, _).
reason(R, 6, on_beats) :- some_uneven(P), repair_of(R, P, _, _), not uneven(R).

reaches(R) :- tied_on(P), repair_of(R, P, _, _), ends(R, End), bar_of(P, End), edited(R, I, (add_dot; change_value)), item(P, I, note).
cue(R, broken_tie, all) :- tied_on(P), repair_of(R, P, _, _), ends(R, End), not bar_of(P, End).
proved(R) :- reaches(R), not cue(R, astray, _).
reason(R, 5, tie_reaches) :- reaches(R), repair_of(R, P, _, _), not problem(P, broken).
