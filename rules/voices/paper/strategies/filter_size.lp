%*
name = "filter-size"
kind = "voice-strategy"
role = "filter"
summary = "Small heads form a staff of their own."
example = "C5^ G4^/small | G4^ C5^/small"
*%

set_apart(Look, size, Size) :- look(Look, size, Size).
