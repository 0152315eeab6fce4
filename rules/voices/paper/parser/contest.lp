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

% Sortings differ only where the order from left to right is not that by height, within a group or among stemless heads.
from_left(Head, (X, -Height, Head)) :- on_stem(Head, _, X), height_of(Head, Height).
from_left(Head, (X, -Height, Head)) :- several(Pos), head(Head, Pos, _End, _Stem, Height, X), not on_stem(Head, _, _).
out_of_line(Head, Other) :- precedes(Head, Other), from_left(Head, Key), from_left(Other, Earlier), Earlier < Key.
contested(sorting, Pos) :- out_of_line(Head, Other), starts(Head, Pos), group(Head, Group), group(Other, Group).
contested(sorting, Pos) :- out_of_line(Head, Other), stem_at(Head, Pos, none), stem_at(Other, Pos, none).

% Voice orders differ only where the free voices of a group do not take turns by the height of their last heads.
contested(order, Pos) :-
    choice(Pos), goes_before(Last, Other, Pos), group(Last, Group), group(Other, Group),
    head(Last, Start, Pos, _Stem, Height, X), head(Other, OtherStart, Pos, _OtherStem, OtherHeight, OtherX),
    (-OtherHeight, OtherStart, OtherX, Other) < (-Height, Start, X, Last).
