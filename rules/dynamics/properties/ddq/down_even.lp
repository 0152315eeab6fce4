%*
name = "ddqDownEven"
alias = "softer-frame-balanced-contour"
kind = "property"
summary = "DDQ case >,=: a group leads to a softer level, and its hairpins cancel out."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> !p"]
*%

witness(Line, ddqDownEven, Start) :- case_at(Line, Start, down, even).
property(Line, ddqDownEven) :- witness(Line, ddqDownEven, _).
