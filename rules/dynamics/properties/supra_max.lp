%*
name = "supraMax"
alias = "above-loudest"
kind = "property"
summary = "A hairpin ends above the loudest level written in the line."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["p f< !"]
fails = ["p< ! f"]
*%

exceeded(Line, Level) :- level(Line, _, Louder), softer(Level, Louder).
witness(Line, supraMax, Event) :- limit(Line, Event, Level, top), not exceeded(Line, Level).
property(Line, supraMax) :- witness(Line, supraMax, _).
