%*
name = "defInf"
alias = "bounded-below"
kind = "property"
summary = "Every hairpin end has a lower limit."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["f> !> !p"]
fails = ["f> ! ."]
*%

witness(Line, defInf, Event) :- limit(Line, Event, bottom, _).
property(Line, defInf) :- analysable(Line), not witness(Line, defInf, _).
