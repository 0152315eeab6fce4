%*
name = "ddqUpEven"
alias = "louder-frame-balanced-contour"
kind = "property"
summary = "DDQ case <,=: a group leads to a louder level, and its hairpins cancel out."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> !f"]
*%

witness(Line, ddqUpEven, Start) :- case_at(Line, Start, up, even).
property(Line, ddqUpEven) :- witness(Line, ddqUpEven, _).
