%*
name = "mend-spacing"
kind = "mending-evidence"
summary = "Notes that sound together stand above each other, and a longer note gets more room."
imports = ["mend-ranking", "mend-columns"]
example = "metre((p;q),0,4,4). note(a,p,1,0,4). note(b,p,1,4,8). x_position(a,1000). x_position(b,9000). note(c,q,1,0,8). note(d,q,1,8,8). x_position(c,1000). x_position(d,9000)."

[messages]
lines_up = "its notes then stand in line with those of the other voices"
*%

tried(P, I, Offset) :- placed(_, P, I, Offset, _).
cue(R, astray, I) :- astray(P, I, Offset), placed(R, P, I, Offset, _).
realigned(R) :- repair_of(R, P, _, _), contradicted(P), not cue(R, astray, _).
cue(R, realigned, all) :- realigned(R).
reason(R, 1, lines_up) :- realigned(R).
proved(R) :- realigned(R), placed(R, P, I, Offset, _), in_column(P, I, Offset), not written_at(P, I, Offset).

% Accidentals and words take room too, so this counts for little.
room(P, I, Next - X) :- stands(P, I, X), stands(P, I + 1, Next).
beside(R, Ticks, Room, Others, OtherRoom, J) :-
    edited(R, I, _), placed(R, P, I, _, Ticks), room(P, I, Room), J = (I - 1; I + 1), placed(R, P, J, _, Others), room(P, J, OtherRoom).
cue(R, out_of_proportion, J) :- beside(R, Ticks, Room, Others, OtherRoom, J), Ticks > Others, 10 * Room < 11 * OtherRoom.
cue(R, out_of_proportion, J) :- beside(R, Ticks, Room, Others, OtherRoom, J), Ticks < Others, 11 * Room > 10 * OtherRoom.
cue(R, out_of_proportion, J) :- beside(R, Ticks, Room, Ticks, OtherRoom, J), 6 * |Room - OtherRoom| > Room + OtherRoom.
