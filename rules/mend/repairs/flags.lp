%*
name = "mend-flags"
kind = "mending"
summary = "A flag or beam was lost or gained, or a head or rest was taken for the next value."
imports = ["mend-search"]
example = "G8 | C6 z D2 | G8"

[messages]
change_value = "make {0} {1} instead of {2}"
*%

% A beamed note stays shorter than a quarter.
other_value(I, Base / 2) :- plain(I, Base, _, _, _), whole(Whole), 64 * Base > Whole.
other_value(I, 2 * Base) :- plain(I, Base, _, _, _), whole(Whole), Base < Whole, not beamed(I, _, _).
other_value(I, 2 * Base) :- plain(I, Base, _, _, _), whole(Whole), 8 * Base < Whole.

as_beamed(I, New) :- other_value(I, New), beamed(I, _, Beams), whole(Whole), New = Whole / 4 / 2 ** Beams.
hollow(I, New) :- other_value(I, New), plain(I, Base, _, _, _), whole(Whole), 2 * (Base + New) > Whole.
misread(I, New, follow_print) :- as_beamed(I, New).
misread(I, New, beam) :- other_value(I, New), beamed(I, _, _), not as_beamed(I, New).
misread(I, New, rest_value) :- other_value(I, New), event(I, rest, _), not beamed(I, _, _).
stemless(I, New) :- other_value(I, New), plain(I, Base, _, _, _), whole(Whole), Base + New > Whole.
misread(I, New, stem) :- stemless(I, New), event(I, note, _), not beamed(I, _, _).
misread(I, New, head) :- hollow(I, New), not stemless(I, New), event(I, note, _), not beamed(I, _, _).
flagged(I, New, Base) :- other_value(I, New), event(I, note, _), plain(I, Base, _, _, _), not beamed(I, _, _), not hollow(I, New).
misread(I, New, lost_flag) :- flagged(I, New, Base), New < Base.
misread(I, New, false_flag) :- flagged(I, New, Base), New > Base.

revaluing(change_value(event(I), dotted(New, Dots), dotted(Base, Dots)), I, value(New, Dots, Actual, Normal), Name) :-
    misread(I, New, Name), plain(I, Base, Dots, Actual, Normal).
edit(Edit, Size) :- revaluing(Edit, _, _, Name), edit_size(Name, Size).
effect(Edit, I, Effect) :- revaluing(Edit, I, Effect, _).
