%*
name = "singulModus"
alias = "no-level-under-hairpin"
kind = "property"
summary = "No level is written under a hairpin."
imports = ["intensitas"]
holds = ["p< . !f"]
fails = ["p< mf !f"]
*%

witness(Line, singulModus, Event) :- under(Line, _, Event), has_level(Line, Event).
property(Line, singulModus) :- line(Line, _), not witness(Line, singulModus, _).
