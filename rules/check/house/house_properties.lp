%*
name = "house-properties"
kind = "library"
summary = "The properties of lines and staves in one form, for a house to require or forbid."
inputs = "house(requires or forbids, Name); and judged, unjudged, has_property, placed_at from house-lines and house-staves"
outputs = "decided_at(Subject, Name, Time)"
*%

#defined house/2. #defined judged/3. #defined unjudged/2. #defined has_property/2. #defined placed_at/3.

% A property that no single place decides is reported at the start.
decided_at(Subject, Name, Time) :- placed_at(Subject, Name, Time).
decided_at(Subject, Name, 0) :- judged(Subject, _, Name), not placed_at(Subject, Name, _).
