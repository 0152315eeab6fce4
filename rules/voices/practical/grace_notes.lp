%*
name = "graceVoices"
kind = "library"
summary = "Grace notes are in the voice of the note that they lead to."
inputs = "may_lead_to(Run, Note, Distance), curve_to(Run, Note), other_stem(Run, Note)"
outputs = "leads_to(Run, Note)"
*%

#defined curve_to/2. #defined other_stem/2.

% A tie or slur decides; failing that, the direction of the stems; then nearness.
fit(Run, Note, 2) :- curve_to(Run, Note).
fit(Run, Note, 1) :- may_lead_to(Run, Note, _), not curve_to(Run, Note), not other_stem(Run, Note).
fit(Run, Note, 0) :- other_stem(Run, Note), not curve_to(Run, Note).

leads_to(Run, -Best) :-
    may_lead_to(Run, _, _),
    (_, _, Best) = #max { (Fit, -Distance, -Note) : fit(Run, Note, Fit), may_lead_to(Run, Note, Distance) }.
