%*
name = "linking"
kind = "library"
summary = "Where symbols end and others start, the strongest links are made first."
inputs = "junction, ends, starts, heads, silent, stem, beamed, tied, slurred, led; cue and favours from the preferences"
outputs = "link(From, To), doubtful(From, To)"
*%

#defined junction/3. #defined at_barline/1. #defined ends/4. #defined starts/4.
#defined heads/4. #defined silent/1. #defined stem/2.
#defined beamed/2. #defined tied/2. #defined slurred/2. #defined led/2.
#defined cue/3. #defined favours/4. #defined parameter/3.

% A beam binds.
bound_on(A) :- beamed(A, _).
bound_back(B) :- beamed(_, B).
link(A, B) :- beamed(A, B).

candidate(A, B, J) :- ends(A, J, _, _), not bound_on(A), starts(B, J, _, _), not bound_back(B).

worth(Cue, Weight * Percent / 100) :- cue(Cue, Module, Weight), parameter(Module, percent, Percent).
strength(A, B, Sum) :- candidate(A, B, _), Sum = #sum { Worth * Degree, Cue : favours(A, B, Cue, Degree), worth(Cue, Worth) }.

beaten(A, B) :- strength(A, B, S), strength(A, C, T), (T, B) > (S, C), link(A, C).
beaten(A, B) :- strength(A, B, S), strength(C, B, T), link(C, B), (T, A) > (S, C).
link(A, B) :- strength(A, B, _), not beaten(A, B).

doubtful(A, B) :- link(A, B), strength(A, B, S), strength(A, C, S), C != B.
doubtful(A, B) :- link(A, B), strength(A, B, S), strength(C, B, S), C != A.
