%*
name = "linking"
kind = "library"
summary = "Where symbols end and others start, the strongest links are made first."
imports = ["symbolRoles"]
inputs = "cue(Cue, Module, Weight) and favours(From, To, Cue, Degree), from the preferences"
outputs = "candidate(From, To), link(From, To), doubtful(From)"
*%

#defined cue/3. #defined favours/4. #defined parameter/3.

candidate(A, B) :- junction(Before, After), free(A, Before, _), free(B, After, _).

% A voice is presumed to go on. It stops only if more than this speaks against every way of doing so.
presumption(250).

scaled(Module) :- parameter(Module, percent, _).
worth(Cue, Weight * Percent / 100) :- cue(Cue, Module, Weight), parameter(Module, percent, Percent).
worth(Cue, Weight) :- cue(Cue, Module, Weight), not scaled(Module).

strength(A, B, Sum) :-
    candidate(A, B), Sum = #sum { Worth * Degree, Cue : favours(A, B, Cue, Degree), worth(Cue, Worth) },
    presumption(Presumption), Sum + Presumption > 0.

% Of two equal links the upper one is made; symbols are numbered from the top.
link(A, B) :-
    strength(A, B, S),
    not link(A, C) : strength(A, C, T), (T, B) > (S, C);
    not link(C, B) : strength(C, B, T), (T, A) > (S, C).

% A link is doubtful if a rival is as good, to within one step of pitch, and nothing clearly better takes that rival.
margin(8).
close(A, B, S, C) :- strength(A, B, S), strength(A, C, T), margin(Margin), C != B, |S - T| < Margin.
close(A, B, S, C) :- strength(A, B, S), strength(C, B, T), margin(Margin), C != A, |S - T| < Margin.
spoken_for(C, S) :- close(_, _, S, C), strength(D, C, T), margin(Margin), T >= S + Margin, link(D, C).
spoken_for(C, S) :- close(_, _, S, C), strength(C, D, T), margin(Margin), T >= S + Margin, link(C, D).
doubtful(A) :- close(A, B, S, C), link(A, B), not spoken_for(C, S).
