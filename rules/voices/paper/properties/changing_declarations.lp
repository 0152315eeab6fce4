%*
name = "changingDeclarations"
alias = "changing-declarations"
kind = "staff-property"
summary = "A re-declaration changes the voice order, and cannot be erased."
imports = ["staff-assignment", "staff-properties"]
holds = ["E5^ C5^ | [2., 1.] D5^ A4^"]
fails = ["E5^ C5^ | [1., 2.] D5^ A4^"]
*%

shown_by(changingDeclarations, Pos) :- declaration_kind(Pos, _, _, changing), not opening(Pos).
