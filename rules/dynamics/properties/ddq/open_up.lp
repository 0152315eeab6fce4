%*
name = "ddqOpenUp"
alias = "open-frame-rising-contour"
kind = "property"
summary = "DDQ case ?,<: a group has no target, and its hairpins add up to a rise."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< . !> !"]
*%

witness(Line, ddqOpenUp, Start) :- case_at(Line, Start, open, up).
property(Line, ddqOpenUp) :- witness(Line, ddqOpenUp, _).
