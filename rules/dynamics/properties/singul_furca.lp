%*
name = "singulFurca"
alias = "one-hairpin-at-a-time"
kind = "property"
summary = "No two hairpins overlap."
imports = ["nesting", "antiSymm"]
holds = ["p< !> !"]
fails = ["p< > ! !f", "p<> !!"]
*%

witness(Line, singulFurca, Start) :- encloses(Line, _, (Start, _, _)).
witness(Line, singulFurca, Start) :- crosses(Line, _, (Start, _, _)).
witness(Line, singulFurca, Start) :- witness(Line, antiSymm, Start).
property(Line, singulFurca) :- line(Line, _), not witness(Line, singulFurca, _).
