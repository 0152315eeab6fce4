%*
name = "ddqUpUp"
alias = "louder-frame-rising-contour"
kind = "property"
summary = "DDQ case <,<: a group leads to a louder level, and its hairpins add up to a rise."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< . !> !f"]
*%

witness(Line, ddqUpUp, Start) :- case_at(Line, Start, up, up).
property(Line, ddqUpUp) :- witness(Line, ddqUpUp, _).
