%*
name = "linking"
kind = "library"
summary = "Where symbols end and others start, a link is made unless a stronger one takes either of its ends."
inputs = "onward(From, To, Rank, Floor), backward(From, To, Rank, Floor)"
outputs = "link(From, To), doubtful(From), rival(From, To)"

[messages]
file = "the file has them in one voice"
beam = "they share a beam"
no_rival = "nothing else is free to continue"
last_left = "the other symbols are better linked with each other"
even = "nothing tells two links apart, and this is the upper one"
*%

% A possible link has a rank among those onward from its first symbol, and among those back from its second.
% It ranks by its strength plus that of the strongest link that it leaves possible, so that one voice does not take
% what another needs more. The ranks down to Floor are as good. Symbols are numbered from the top.
#defined onward/4. #defined backward/4.

% Of two equal links the upper one is made.
link(A, B) :-
    not displaced(A, B), onward(A, B, On, _), not link(A, C) : onward(A, C, Other, _), (Other, B) > (On, C);
    backward(A, B, Back, _), not link(C, B) : backward(C, B, Other, _), (Other, A) > (Back, C).

% A link may be forced, to see another reading.
#defined forced/2.
link(A, B) :- forced(A, B).
displaced(A, B) :- onward(A, B, _, _), forced(A, _).
displaced(A, B) :- onward(A, B, _, _), forced(_, B).

% A link is doubtful if it excludes one that is as good, unless a clearly stronger link does so too.
close(A, B, A, C) :- onward(A, B, Rank, Floor), onward(A, C, Other, _), C != B, Floor <= Other, Other <= Rank.
close(A, B, C, B) :- backward(A, B, Rank, Floor), backward(C, B, Other, _), C != A, Floor <= Other, Other <= Rank.
overruled(C, D) :- close(_, _, C, D), onward(C, D, Rank, _), onward(C, E, _, Floor), Floor > Rank, link(C, E).
overruled(C, D) :- close(_, _, C, D), backward(C, D, Rank, _), backward(E, D, _, Floor), Floor > Rank, link(E, D).
doubtful(A) :- close(A, B, C, D), link(A, B), not overruled(C, D).
rival(C, D) :- close(A, B, C, D), link(A, B), not overruled(C, D).
