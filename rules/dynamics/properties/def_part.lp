%*
name = "defPart"
alias = "bounded-on-one-side"
kind = "property"
summary = "Every hairpin end has at least one limit."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["p< !> !p"]
fails = ["p< !> !"]
*%

witness(Line, defPart, Event) :- limit(Line, Event, bottom, top).
property(Line, defPart) :- analysable(Line), not witness(Line, defPart, _).
