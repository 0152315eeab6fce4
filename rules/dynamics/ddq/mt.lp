%*
name = "mT"
alias = "by-duration"
kind = "measure"
summary = "A hairpin counts as much as it lasts (figure 19)."
complexity = 3
unit = "ticks"
example = "p< . . !> !< . !f"
*%

size("mT", Line, Start, End - Start) :- hairpin(Line, Start, End, _).
