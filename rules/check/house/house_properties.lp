%*
name = "house-properties"
kind = "library"
summary = "The properties of lines and staves in one form, for a house to require or forbid."
inputs = "house(requires or forbids, Name)"
outputs = "judged(Subject, Part, Name), has_property(Subject, Name), decided_at(Subject, Name, Time), unjudged(Part, Name)"
*%

judged(Line, Part, Name) :- house(_, Name), line_property(Name), line(Line, Part), not property_undefined(Line, Name).
unjudged(Part, Name) :- house(_, Name), line(Line, Part), property_undefined(Line, Name).
has_property(Line, Name) :- house(_, Name), property(Line, Name).
has_property(Line, Name) :- house(_, Name), property_value(Line, Name, Value), Value > 0.
placed_at(Line, Name, Time) :- house(_, Name), witness(Line, Name, Time).

% A property that no single place decides is reported at the start.
decided_at(Subject, Name, Time) :- placed_at(Subject, Name, Time).
decided_at(Subject, Name, 0) :- judged(Subject, _, Name), not placed_at(Subject, Name, _).
