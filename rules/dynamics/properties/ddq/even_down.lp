%*
name = "ddqEvenDown"
alias = "same-frame-falling-contour"
kind = "property"
summary = "DDQ case =,>: a group returns to its level, and its hairpins add up to a fall."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> . !mf"]
*%

witness(Line, ddqEvenDown, Start) :- case_at(Line, Start, even, down).
property(Line, ddqEvenDown) :- witness(Line, ddqEvenDown, _).
