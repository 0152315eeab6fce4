%*
name = "m1"
alias = "count-hairpins"
kind = "measure"
summary = "Every hairpin counts the same."
complexity = 1
example = "p< . . !> !< . !f"
*%

size("m1", Line, Start, 1) :- hairpin(Line, Start, _, _).
