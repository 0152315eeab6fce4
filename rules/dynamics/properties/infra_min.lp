%*
name = "infraMin"
alias = "below-softest"
kind = "property"
summary = "A hairpin ends below the softest level written in the line."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["f p> !"]
fails = ["f> ! p"]
*%

undercut(Line, Level) :- level(Line, _, Softer), softer(Softer, Level).
witness(Line, infraMin, Event) :- limit(Line, Event, bottom, Level), not undercut(Line, Level).
property(Line, infraMin) :- witness(Line, infraMin, _).
