%*
name = "staff-contest"
kind = "library"
summary = "The steps that a strategy chose, and the positions at which another might choose otherwise."
imports = ["staff-assignment"]
*%

choice(Pos) :- active(Pos, Count), Count > 1, not cut(Pos).
leaves(Last, Pos, Voice) :- choice(Pos), ends(Last, Pos), voice(Last, Voice).
arrives(Head, Pos, Voice) :- choice(Pos), starts(Head, Pos), voice(Head, Voice).
step(Last, Head, Pos) :- leaves(Last, Pos, Voice), arrives(Head, Pos, Voice).

% Sortings differ only about the separate stems of one group, and about heads without a stem.
same_stem(Head, Other) :- on_stem(Head, Stem, _), on_stem(Other, Stem, _).
contested(sorting, Pos) :-
    sorted(Head, Pos, (Tier, Key)), sorted(Other, Pos, (Tier, Later)), Key < Later, not same_stem(Head, Other).
contested(sorting, Pos) :-
    precedes(Head, Other), stem_at(Head, Pos, none), stem_at(Other, Pos, none).

% Voice orders differ only where a head meets a held one of its group.
contested(order, Pos) :- enters(_, Pos, Group), lasts(_, Pos, Group).
