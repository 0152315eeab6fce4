%*
name = "measure-per-sign"
alias = "measure-by-tendency"
kind = "strategy"
summary = "Rising, level and falling groups each take the simplest measure that suits them all."
imports = ["choosing-measures"]
example = "p< . !> !f< !> !> !< . . . !ff> !< . !p"
*%

% Without a conflict, the sum has the sign of the frame. A group without a target has only its contour to go by.
shares(Line, Group, Frame) :- group_case(Line, Group, _, Frame, _), Frame != open.
shares(Line, Group, Contour) :- group_case(Line, Group, "mT", open, Contour).
