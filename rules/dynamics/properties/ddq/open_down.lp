%*
name = "ddqOpenDown"
alias = "open-frame-falling-contour"
kind = "property"
summary = "DDQ case ?,>: a group has no target, and its hairpins add up to a fall."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> . !"]
*%

witness(Line, ddqOpenDown, Start) :- case_at(Line, Start, open, down).
property(Line, ddqOpenDown) :- witness(Line, ddqOpenDown, _).
