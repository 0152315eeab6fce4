%*
name = "cumLimites"
alias = "has-subito"
kind = "property"
summary = "A hairpin runs into a level that it cannot lead to, which therefore comes subito."
imports = ["evalV"]
requires = ["iniDef", "singulFurca", "singulModus"]
holds = ["f< . !p"]
fails = ["p< . !f"]
*%

witness(Line, cumLimites, Event) :- subito(Line, Event).
property(Line, cumLimites) :- witness(Line, cumLimites, _).
