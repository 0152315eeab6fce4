%*
name = "mend-rests"
kind = "mending"
summary = "A rest was lost or made up, or one that stands for the whole bar was counted by its shape."
imports = ["mend-search"]
example = "CD z2 EF GA | CD EF GA | G8"

[messages]
add_rest = "add {1} rest before {0}"
add_last_rest = "add {0} rest at the end"
remove_rest = "remove {0}"
fill_bar = "let the rest last for the whole bar"
*%

missing_rest(Base, Dots) :-
    lacks(Ticks), whole(Whole), Base = Whole / 2 ** (0..5), Dots = 0..1, Ticks = 2 * Base - Base / 2 ** Dots, not may_stop_early.
joined_to_last(I) :- beamed(I, Group, _), beamed(I - 1, Group, _).
joined_to_last(I + 1) :- tied(I).
resting(add_rest(event(I), dotted(Base, Dots)), I, rest_before(Base, Dots)) :-
    missing_rest(Base, Dots), event(I, (note; rest), _), not joined_to_last(I).
resting(add_last_rest(dotted(Base, Dots)), I + 1, rest_before(Base, Dots)) :- missing_rest(Base, Dots), last(I).
resting(remove_rest(event(I)), I, dropped) :- event(I, rest, _), not bracket(I, _), not beamed(I, _, _).
edit(Edit, Size) :- resting(Edit, _, _), edit_size(rest, Size).
effect(Edit, I, Effect) :- resting(Edit, I, Effect).

% A whole rest fills any bar, and a half rest differs from it only by its place on the staff.
short_rest :- plain(1, Base, _, _, _), whole(Whole), 2 * Base < Whole.
bar_rest :- event(0, gap, 0), event(1, rest, _), last(1), not short_rest.
edit(fill_bar, Size) :- bar_rest, edit_size(bar_rest, Size).
effect(fill_bar, 1, lasts(Ticks)) :- bar_rest, bar_ticks(Ticks).
:- bar_rest, not made(fill_bar).
