%*
name = "weighing"
kind = "library"
summary = "The strength of a possible link is the sum of the cues for and against it."
imports = ["symbolRoles"]
inputs = "cue(Cue, Module, Weight) and favours(From, To, Cue, Degree), from the preferences"
outputs = "strength(From, To, Strength), margin(Points)"
*%

#defined cue/3. #defined favours/4. #defined parameter/3.

% A voice is presumed to go on. It stops only if more than this speaks against every way of doing so.
presumption(230).

% Readings that differ by no more than this are as good as each other.
margin(24).

worth(Cue, Weight * Percent / 100) :- cue(Cue, Module, Weight), parameter(Module, percent, Percent).
worth(Cue, Weight) :- cue(Cue, Module, Weight), not parameter(Module, percent, _).

strength(A, B, Sum) :-
    candidate(A, B), Sum = #sum { Worth * Degree, Cue : favours(A, B, Cue, Degree), worth(Cue, Worth) },
    presumption(Presumption), Sum + Presumption > 0.
