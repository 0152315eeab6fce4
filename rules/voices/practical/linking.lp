%*
name = "linking"
kind = "library"
summary = "Where symbols end and others start, a link is made unless a stronger one takes either of its ends."
inputs = "ranked(From, To, Rank, Floor): stronger links rank higher, and those down to Floor are as good"
outputs = "link(From, To), doubtful(From), contested(From), runner_up(From, RivalFrom, RivalTo)"

[messages]
beam = "they share a beam"
no_rival = "nothing else is free to continue"
last_left = "the other symbols are taken by stronger links"
even = "nothing tells two links apart, and this is the upper one"
*%

#defined ranked/4. #defined explaining/0.

% Of two equal links the upper one is made; symbols are numbered from the top.
link(A, B) :-
    ranked(A, B, Rank, _),
    not link(A, C) : ranked(A, C, Other, _), (Other, B) > (Rank, C);
    not link(C, B) : ranked(C, B, Other, _), (Other, A) > (Rank, C).

% A link is doubtful if it excludes one that is as good, unless a clearly stronger link does so too.
close(A, B, A, C) :- ranked(A, B, Rank, Floor), ranked(A, C, Other, _), C != B, Floor <= Other <= Rank.
close(A, B, C, B) :- ranked(A, B, Rank, Floor), ranked(C, B, Other, _), C != A, Floor <= Other <= Rank.
overruled(C, D) :- close(_, _, C, D), ranked(C, D, Rank, _), ranked(C, E, _, Floor), Floor > Rank, link(C, E).
overruled(C, D) :- close(_, _, C, D), ranked(C, D, Rank, _), ranked(E, D, _, Floor), Floor > Rank, link(E, D).
doubtful(A) :- close(A, B, C, D), link(A, B), not overruled(C, D).

% The runner-up is the strongest of the links that this one keeps from being made.
excludes(A, B, A, C) :- explaining, ranked(A, B, _, _), ranked(A, C, _, _), C != B.
excludes(A, B, C, B) :- explaining, ranked(A, B, _, _), ranked(C, B, _, _), C != A.
contested(A) :- excludes(A, B, _, _), link(A, B).
beats(A, B, (Other, C, D)) :- excludes(A, B, C, D), ranked(A, B, Rank, _), ranked(C, D, Other, _), Other <= Rank.
runner_up(A, C, D) :- beats(A, B, _), (_, C, D) = #max { Rival : beats(A, B, Rival) }, link(A, B).
