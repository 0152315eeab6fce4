%*
name = "confirmingDeclarations"
alias = "confirming-declarations"
kind = "staff-property"
summary = "A re-declaration only confirms the voice order, and could be erased."
imports = ["staff-assignment", "staff-properties"]
holds = ["E5^ C5^ | [1., 2.] D5^ A4^"]
fails = ["E5^ C5^ | [2., 1.] D5^ A4^"]
*%

shown_by(confirmingDeclarations, Pos) :- declaration_kind(Pos, _, _, confirming).
