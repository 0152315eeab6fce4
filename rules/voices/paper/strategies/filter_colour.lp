%*
name = "filter-colour"
kind = "voice-strategy"
role = "filter"
summary = "The heads of each colour form a staff of their own."
example = "C5^ G4^/#FF0000 | G4^ C5^/#FF0000"
*%

set_apart(Look, colour, Colour) :- look(Look, colour, Colour), Colour != "#000000", Colour != "#FF000000".
