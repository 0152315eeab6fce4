%*
name = "house-lines"
kind = "library"
summary = "The properties of lines of dynamics that a house names."
inputs = "named_for_lines(Name)"
*%

judged(Line, Part, Name) :- named_for_lines(Name), line(Line, Part), not property_undefined(Line, Name).
unjudged(Part, Name) :- named_for_lines(Name), line(Line, Part), property_undefined(Line, Name).
has_property(Line, Name) :- named_for_lines(Name), property(Line, Name).
has_property(Line, Name) :- named_for_lines(Name), property_value(Line, Name, Value), Value > 0.
placed_at(Line, Name, Time) :- named_for_lines(Name), witness(Line, Name, Time).
