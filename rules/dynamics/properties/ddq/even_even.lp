%*
name = "ddqEvenEven"
alias = "same-frame-balanced-contour"
kind = "property"
summary = "DDQ case =,=: a group returns to its level, and its hairpins cancel out."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> !mf"]
*%

witness(Line, ddqEvenEven, Start) :- case_at(Line, Start, even, even).
property(Line, ddqEvenEven) :- witness(Line, ddqEvenEven, _).
