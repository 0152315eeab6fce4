%*
name = "ddqDownDown"
alias = "softer-frame-falling-contour"
kind = "property"
summary = "DDQ case >,>: a group leads to a softer level, and its hairpins add up to a fall."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> . !p"]
*%

witness(Line, ddqDownDown, Start) :- case_at(Line, Start, down, down).
property(Line, ddqDownDown) :- witness(Line, ddqDownDown, _).
