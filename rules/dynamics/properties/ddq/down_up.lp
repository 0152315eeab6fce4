%*
name = "ddqDownUp"
alias = "softer-frame-rising-contour"
kind = "property"
summary = "DDQ case >,<: a group leads to a softer level, and its hairpins add up to a rise."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< . !> !p"]
*%

witness(Line, ddqDownUp, Start) :- case_at(Line, Start, down, up).
property(Line, ddqDownUp) :- witness(Line, ddqDownUp, _).
