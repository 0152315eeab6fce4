%*
name = "staff-rests"
kind = "library"
summary = "Which rests are shared, which stand next to each other, and every way to expand them."
imports = ["staff-counting"]
*%

shared_rest(Pos) :- lacking(Pos, More), More > 0, pause(_, Pos, _, _).

% One symbol could stand for both: nothing lies between them, and they are equally long.
adjacent_rest(Pos, Lower) :-
    pause(Upper, Pos, _, Duration), symbol(Upper, Pos, Number), symbol(Lower, Pos, Number + 1),
    pause(Lower, Pos, _, Duration).

ambiguous_rests(Pos) :- shared_rest(Pos), sharer(Pos, Number, Rest), Number > 1, not adjacent_rest(Pos, Rest).

% An expansion gives each rest its number of voices. Within a run of adjacent rests it is all one which is shared.
% For more than 12 resting voices there can be millions, and none is listed.
expanding(Pos, 0, More, end) :- ambiguous_rests(Pos), lacking(Pos, More), not sharer(Pos, 13 - More, _), More < 12.
expanding(Pos, Number, More - Taken, (Shares, Taken + 1)) :-
    expanding(Pos, Number - 1, More, Shares), sharer(Pos, Number, Rest), not adjacent_rest(Pos, Rest),
    Taken = 0 .. More.
expanding(Pos, Number, More, (Shares, 1)) :-
    expanding(Pos, Number - 1, More, Shares), sharer(Pos, Number, Rest), adjacent_rest(Pos, Rest).
expansion(Pos, Shares) :- expanding(Pos, Last, 0, Shares), not sharer(Pos, Last + 1, _).
