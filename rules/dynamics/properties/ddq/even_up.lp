%*
name = "ddqEvenUp"
alias = "same-frame-rising-contour"
kind = "property"
summary = "DDQ case =,<: a group returns to its level, and its hairpins add up to a rise."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
listed = "if true"
holds = ["mf< . !> !mf"]
*%

witness(Line, ddqEvenUp, Start) :- case_at(Line, Start, even, up).
property(Line, ddqEvenUp) :- witness(Line, ddqEvenUp, _).
