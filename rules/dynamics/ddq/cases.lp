%*
name = "ddq-cases"
kind = "library"
summary = "The case of each group under the measure chosen for it, which is duration unless another is given."
imports = ["evalDdq", "mT"]
inputs = "measured_by(Line, Group, Measure)"
outputs = "case_at(Line, Start, Frame, Contour), with the start of the group's first hairpin"
*%

#defined measured_by/3.

holding_case(Line, Group, Frame, Contour) :- group_case(Line, Group, Measure, Frame, Contour), measured_by(Line, Group, Measure).
holding_case(Line, Group, Frame, Contour) :- group_case(Line, Group, "mT", Frame, Contour), not measured_by(Line, Group, _).

quiet_until(Line, Group, Group) :- group_left(Line, Group, _).
quiet_until(Line, Group, Next) :- quiet_until(Line, Group, Event), not starts(Line, Event, _), next_event(Line, Event, Next).
case_at(Line, Start, Frame, Contour) :-
    holding_case(Line, Group, Frame, Contour), quiet_until(Line, Group, Start), starts(Line, Start, _).
