%*
name = "ddqUpDown"
alias = "louder-frame-falling-contour"
kind = "property"
summary = "DDQ case <,>: a group leads to a louder level, and its hairpins add up to a fall."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< !> . !f"]
*%

witness(Line, ddqUpDown, Start) :- case_at(Line, Start, up, down).
property(Line, ddqUpDown) :- witness(Line, ddqUpDown, _).
