%*
name = "parsable"
kind = "staff-property"
summary = "The parser reads the staff without an error."
imports = ["staff-assignment", "staff-properties"]
holds = ["C5^ G4_ | D5^ B4^ G4_"]
fails = ["C5^2 G4_ | B4^ G4_"]
*%

by_default(parsable).
broken_by(parsable, Pos) :- remark(error, Pos, _, _).
