%*
name = "linking"
kind = "library"
summary = "Where symbols end and others start, a link is made unless a stronger one takes either of its ends."
inputs = "ranked(From, To, Rank), a higher rank for a stronger link; symbols are numbered from the top"
outputs = "link(From, To), doubtful(From), contested(From), runner_up(From, RivalFrom, RivalTo)"

[messages]
beam = "they share a beam"
no_rival = "nothing else is free to continue"
last_left = "the other symbols are taken by stronger links"
even = "nothing tells two links apart, and this is the upper one"
*%

#defined ranked/3. #defined explaining/0.

% Of two equal links the upper one is made.
link(A, B) :-
    ranked(A, B, Rank),
    not link(A, C) : ranked(A, C, Other), (Other, B) > (Rank, C);
    not link(C, B) : ranked(C, B, Other), (Other, A) > (Rank, C).

% That leaves a doubt, unless a stronger link takes the other end of its equal.
equal(A, B, A, C, Rank) :- ranked(A, B, Rank), ranked(A, C, Rank), C != B.
equal(A, B, C, B, Rank) :- ranked(A, B, Rank), ranked(C, B, Rank), C != A.
overruled(C, D) :- equal(_, _, C, D, Rank), ranked(C, E, Other), Other > Rank, link(C, E).
overruled(C, D) :- equal(_, _, C, D, Rank), ranked(E, D, Other), Other > Rank, link(E, D).
doubtful(A) :- equal(A, B, C, D, _), link(A, B), not overruled(C, D).

% The runner-up is the strongest of the links that this one keeps from being made.
excludes(A, B, A, C) :- explaining, ranked(A, B, _), ranked(A, C, _), C != B.
excludes(A, B, C, B) :- explaining, ranked(A, B, _), ranked(C, B, _), C != A.
contested(A) :- excludes(A, B, _, _), link(A, B).
beats(A, B, (Other, C, D)) :- excludes(A, B, C, D), ranked(A, B, Rank), ranked(C, D, Other), Other <= Rank.
runner_up(A, C, D) :- beats(A, B, _), (_, C, D) = #max { Rival : beats(A, B, Rival) }, link(A, B).
