%*
name = "choosing-measures"
kind = "library"
summary = "Gives groups that must share a measure the simplest of those with the fewest conflicts."
imports = ["ddq-conflicts"]
inputs = "measure(Measure, Rank), group_case; and from the strategy: shares(Line, Group, Class)"
outputs = "measured_by(Line, Group, Measure)"
*%

#defined group_case/5. #defined shares/3.

troubled(Line, Class, Measure, Group) :-
    shares(Line, Group, Class), group_case(Line, Group, Measure, Frame, Contour), conflicting(Frame, Contour).
class(Line, Class) :- shares(Line, _, Class).
cost(Line, Class, Measure, (Conflicts, Rank)) :-
    class(Line, Class), measure(Measure, Rank), Conflicts = #count { Group : troubled(Line, Class, Measure, Group) }.
beaten(Line, Class, Measure) :- cost(Line, Class, Measure, Cost), cost(Line, Class, _, Less), Less < Cost.

measured_by(Line, Group, Measure) :- shares(Line, Group, Class), measure(Measure, _), not beaten(Line, Class, Measure).
