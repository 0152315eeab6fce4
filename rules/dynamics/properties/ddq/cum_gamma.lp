%*
name = "cumGamma"
alias = "needs-gamma"
kind = "property"
summary = "The hairpins of a group add up against its frame, so that the notation leaves γ to the player."
imports = ["ddq-cases"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["p< !> . !f"]
fails = ["p< . !> !f"]
*%

witness(Line, cumGamma, Start) :- case_at(Line, Start, Frame, Contour), conflicting(Frame, Contour).
property(Line, cumGamma) :- witness(Line, cumGamma, _).
