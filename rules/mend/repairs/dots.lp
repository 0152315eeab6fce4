%*
name = "mend-dots"
kind = "mending"
summary = "A dot was lost, or a staccato or speck was read as one."
imports = ["mend-search"]
example = "G8 | C2 D E4 | G8"

[messages]
add_dot = "add a dot to {0}"
remove_dot = "remove the dot from {0}"
remove_dots = "remove the dots from {0}"
*%

% A true dot on a short note has a shorter neighbour to make up for it.
stray(I) :- plain(I, Base, _, _, _), whole(Whole), 8 * Base <= Whole, not made_up_for(I).
made_up_for(I) :- plain(I, Base, _, _, _), plain((I - 1; I + 1), Shorter, _, _, _), Shorter < Base.

dotting(add_dot(event(I)), I, 1, lost_dot) :- plain(I, Base, 0, _, _), whole(Whole), 32 * Base >= Whole.
dotting(add_dot(event(I)), I, 2, second_dot) :- plain(I, Base, 1, _, _), whole(Whole), 16 * Base >= Whole.
dotting(remove_dot(event(I)), I, Dots - 1, staccato) :- plain(I, _, Dots, _, _), Dots > 0, stray(I).
dotting(remove_dot(event(I)), I, Dots - 1, speck) :- plain(I, _, Dots, _, _), Dots > 0, not stray(I).
dotting(remove_dots(event(I)), I, 0, speck) :- plain(I, _, Dots, _, _), Dots > 1.

edit(Edit, Size) :- dotting(Edit, _, _, Name), edit_size(Name, Size).
effect(Edit, I, value(Base, Dots, Actual, Normal)) :- dotting(Edit, I, Dots, _), plain(I, Base, _, Actual, Normal).
