%*
name = "layered"
kind = "staff-property"
summary = "Size, shape or colour sets some heads apart from the others."
imports = ["staff-assignment", "staff-properties"]
holds = ["C5^ G4^/small"]
fails = ["C5^ G4^"]
*%

shown_by(layered, Pos) :- opening(Pos), filtered(Pos).
