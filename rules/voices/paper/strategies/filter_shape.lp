%*
name = "filter-shape"
kind = "voice-strategy"
role = "filter"
summary = "The heads of each shape form a staff of their own."
example = "C5^ G4^/diamond | G4^ C5^/diamond"
*%

set_apart(Look, shape, Shape) :- look(Look, shape, Shape).
