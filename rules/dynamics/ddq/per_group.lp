%*
name = "measure-per-group"
alias = "simplest-measure"
kind = "strategy"
summary = "Each group takes the simplest measure under which it has no conflict."
imports = ["choosing-measures"]
example = "p< . !> !f< !> !> !< . . . !ff> !< . !p"
*%

shares(Line, Group, Group) :- group_case(Line, Group, _, _, _).
