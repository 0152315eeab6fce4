%*
name = "defSup"
alias = "bounded-above"
kind = "property"
summary = "Every hairpin end has an upper limit."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["p< !< !f"]
fails = ["p< ! ."]
*%

witness(Line, defSup, Event) :- limit(Line, Event, _, top).
property(Line, defSup) :- analysable(Line), not witness(Line, defSup, _).
