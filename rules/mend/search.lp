%*
name = "mend-search"
kind = "library"
summary = "Each answer set is one small set of edits after which a voice fills its bar."
inputs = """
event(I, Kind, Ticks) in order: a note, rest, hidden rest or gap. Event 0 is the gap before the voice enters.
printed(I, Base, Dots, Actual, Normal), misprinted(I, Ticks), beamed(I, Group, Beams), bracket(I, Group), tied(I), chord(I),
sung(I), lacks(Ticks), below zero if the voice is too long; bar_ticks(Ticks), whole(Ticks), edit_size(Name, Size), budget(Size, Edits);
may_stop_early, and then entry(Offset) where other voices strike."""
outputs = """
A kind of repair derives edit(Edit, Size), where Edit is one of its messages, and effect(Edit, I, Effect):
value(Base, Dots, Actual, Normal), lasts(Ticks), dropped, grace or rest_before(Base, Dots)."""
*%

#defined printed/5. #defined misprinted/2. #defined beamed/3. #defined bracket/2. #defined tied/1. #defined chord/1.
#defined sung/1. #defined may_stop_early/0. #defined entry/1.

last(I) :- event(I, _, _), not event(I + 1, _, _).
plain(I, Base, Dots, Actual, Normal) :- printed(I, Base, Dots, Actual, Normal), not misprinted(I, _).

gains(Edit, I, (2 * Base - Base / 2 ** Dots) * Normal / Actual - Ticks) :-
    effect(Edit, I, value(Base, Dots, Actual, Normal)), event(I, _, Ticks).
gains(Edit, I, New - Ticks) :- effect(Edit, I, lasts(New)), event(I, _, Ticks).
gains(Edit, I, -Ticks) :- effect(Edit, I, (dropped; grace)), event(I, _, Ticks).
gains(Edit, I, 2 * Base - Base / 2 ** Dots) :- effect(Edit, I, rest_before(Base, Dots)).

{ made(Edit) : edit(Edit, Size), Size <= Most } Edits :- budget(Most, Edits).
:- budget(Most, _), #sum { Size, Edit : made(Edit), edit(Edit, Size) } > Most.
:- not made(_).
:- event(I, _, _), 2 { made(Edit) : effect(Edit, I, _) }.
:- lacks(Ticks), #sum { Gain, Edit, I : made(Edit), gains(Edit, I, Gain) } > Ticks.
:- lacks(Ticks), #sum { Gain, Edit, I : made(Edit), gains(Edit, I, Gain) } < Ticks, not may_stop_early.
:- may_stop_early, 2 { made(_) }.

chosen(Edit, Size) :- made(Edit), edit(Edit, Size).
change(Edit, I, Effect, Gain) :- made(Edit), effect(Edit, I, Effect), gains(Edit, I, Gain).
