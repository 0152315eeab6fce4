%*
name = "ddqOpenEven"
alias = "open-frame-balanced-contour"
kind = "property"
summary = "DDQ case ?,=: a group has no target, and its hairpins cancel out."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> !"]
*%

witness(Line, ddqOpenEven, Start) :- case_at(Line, Start, open, even).
property(Line, ddqOpenEven) :- witness(Line, ddqOpenEven, _).
