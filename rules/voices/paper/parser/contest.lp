%*
name = "staff-contest"
kind = "library"
summary = "The steps that a strategy chose, and the positions at which another might choose otherwise."
imports = ["staff-assignment"]
*%

step(Last, Head, Pos) :-
    several_active(Pos), not cut(Pos), head(Head, Pos, _, _, _, _), voice(Head, Voice),
    head(Last, _, Pos, _, _, _), voice(Last, Voice).

% Sortings differ only about the separate stems of one group, and about heads without a stem.
same_stem(Head, Other) :- on_stem(Head, Stem, _), on_stem(Other, Stem, _).
contested(sorting, Pos) :-
    precedes(Head, Other), not same_stem(Head, Other), group(Head, Group), group(Other, Group), number(Head, Pos, _).
contested(sorting, Pos) :- precedes(Head, Other), head(Head, Pos, _, none, _, _), head(Other, Pos, _, none, _, _).

% Voice orders differ only where a head meets a held one of its group.
contested(order, Pos) :- held(Held, Pos), group(Held, Group), head(Head, Pos, _, _, _, _), group(Head, Group).
