%*
name = "segmented"
kind = "staff-property"
summary = "The number of voices changes."
imports = ["staff-assignment", "staff-properties"]
holds = ["C5^ G4_ | D5^"]
fails = ["C5^ G4_ | D5^ G4_"]
*%

shown_by(segmented, Pos) :- cut(Pos), not opening(Pos).
