%*
name = "measure-for-all"
alias = "common-measure"
kind = "strategy"
summary = "All groups of a line take the simplest measure under which none has a conflict."
imports = ["choosing-measures"]
example = "p< . !> !f< !> !> !< . . . !ff> !< . !p"
*%

shares(Line, Group, all) :- group_case(Line, Group, _, _, _).
