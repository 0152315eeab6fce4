%*
name = "m2"
alias = "count-events"
kind = "measure"
summary = "A hairpin counts as much as the events that it covers."
complexity = 2
example = "p< . . !> !< . !f"
*%

size("m2", Line, Start, Last - First) :- hairpin(Line, Start, End, _), event(Line, Start, First), event(Line, End, Last).
