%*
name = "mend-tuplets"
kind = "mending"
summary = "The number of a tuplet was lost or never printed, or something else was read as one."
imports = ["mend-search"]
example = "G8 | C2 DEF G4 | G8"

[messages]
add_tuplet = "make {0} to {1} a tuplet of {2} in the time of {3}"
add_triplets = "make triplets of every beamed three and six"
remove_tuplet = "remove the tuplet from {0} to {1}"
*%

untupled(I, Base) :- plain(I, Base, _, 1, 1), whole(Whole), 2 * Base <= Whole.
under_one_beam(I) :- beamed(I, Group, _), beamed(I + 1, Group, _).
beam_span(First, Last) :- beamed(Last, First, _), not beamed(Last + 1, First, _).
even_beam(First, Last) :- beam_span(First, Last), untupled(First, Base), untupled(I, Base) : I = First..Last.

% A triplet takes whole beams, or begins or ends one.
three(I, I + 2) :- untupled(I, Base), untupled(I + 1, Base), untupled(I + 2, Base).
mostly_rests(I) :- three(I, J), #count { K : event(K, rest, _), I <= K, K <= J } >= 2.
tuplet_over(I, J, 3, 2, odd_tuplet) :- three(I, J), mostly_rests(I).
tuplet_over(I, J, 3, 2, tuplet) :- three(I, J), not under_one_beam(I - 1), not under_one_beam(J), not mostly_rests(I).
tuplet_over(I, J, 3, 2, odd_tuplet) :- three(I, J), under_one_beam(I), under_one_beam(I + 1), not mostly_rests(I),
    1 { under_one_beam(I - 1; J) } 1.
tuplet_over(I, I + 1, 3, 2, odd_tuplet) :-
    untupled(I, Base), untupled(I + 1, Base / 2), plain(I, _, 0, _, _), plain(I + 1, _, 0, _, _), not under_one_beam(I + 1).
ratio(5, 4; 6, 4; 7, 4; 9, 8; 12, 8).
tuplet_over(I, J, Actual, Normal, tuplet) :- even_beam(I, J), ratio(Actual, Normal), Actual = J - I + 1.

% The number itself is often read as a dot, so the notes lose theirs.
tupling(add_tuplet(event(I), event(J), Actual, Normal), I, J, Actual, Normal, Name) :- tuplet_over(I, J, Actual, Normal, Name).
edit(Edit, Size + Dotted) :-
    tupling(Edit, I, J, _, _, Name), edit_size(Name, Size), Dotted = #sum { Dots, K : plain(K, _, Dots, _, _), I <= K, K <= J }.
effect(Edit, K, value(Base, 0, Actual, Normal)) :- tupling(Edit, I, J, Actual, Normal, _), untupled(K, Base), I <= K, K <= J.

% Engravers leave the number out once the pattern is clear.
threes(I, J) :- even_beam(I, J), (J - I + 1) \ 3 = 0, plain(K, _, 0, _, _) : K = I..J.
edit(add_triplets, Size) :- edit_size(tuplet, Size), 2 { threes(_, _) }.
effect(add_triplets, K, value(Base, 0, 3, 2)) :- threes(I, J), untupled(K, Base), I <= K, K <= J.

untupling(remove_tuplet(event(First), event(Last)), First) :- bracket(Last, First), not bracket(Last + 1, First).
edit(Edit, Size) :- untupling(Edit, _), edit_size(odd_tuplet, Size).
effect(Edit, I, value(Base, Dots, 1, 1)) :- untupling(Edit, First), bracket(I, First), printed(I, Base, Dots, _, _).
