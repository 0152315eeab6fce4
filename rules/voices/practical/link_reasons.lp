%*
name = "linkReasons"
kind = "library"
summary = "The reason for a link is the preference that sets it furthest ahead of its strongest rival."
imports = ["linking"]
outputs = "reason(From, To, Cue)"

[messages]
beam = "they share a beam"
no_rival = "nothing else is free to continue"
last_left = "the other symbols are taken by stronger links"
even = "nothing tells two links apart, and this is the upper one"
*%

rival(A, B, (S, A, C)) :- link(A, B), strength(A, C, S), C != B.
rival(A, B, (S, C, B)) :- link(A, B), strength(C, B, S), C != A.
contested(A, B) :- rival(A, B, _).
weaker_rival(A, B, (S, C, D)) :- rival(A, B, (S, C, D)), strength(A, B, Own), S <= Own.
runner_up(A, B, C, D) :- contested(A, B), (_, C, D) = #max { Rival : weaker_rival(A, B, Rival) }.

compared(A, B, C, D, Cue) :- runner_up(A, B, C, D), favours(A, B, Cue, _).
compared(A, B, C, D, Cue) :- runner_up(A, B, C, D), favours(C, D, Cue, _).
lead(A, B, Cue, Worth * Sum) :-
    compared(A, B, C, D, Cue), worth(Cue, Worth),
    Sum = #sum { Degree, own : favours(A, B, Cue, Degree); -Degree, rival : favours(C, D, Cue, Degree) }.
decisive(A, B, Cue) :- runner_up(A, B, _, _), (Lead, Cue) = #max { (L, Other) : lead(A, B, Other, L) }, Lead > 0.

% A tie is the reason even where there is no rival.
tied(A, B) :- link(A, B), curve(tie, A, B), worth(tie, Worth), Worth > 0.
reason(A, B, tie) :- tied(A, B).
reason(A, B, Cue) :- decisive(A, B, Cue), not tied(A, B).
reason(A, B, even) :- runner_up(A, B, _, _), not decisive(A, B, _), not tied(A, B).
reason(A, B, last_left) :- contested(A, B), not runner_up(A, B, _, _), not tied(A, B).
reason(A, B, no_rival) :- link(A, B), not contested(A, B), not tied(A, B).
