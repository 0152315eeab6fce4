%*
name = "hairpins-return"
kind = "repair"
summary = "A hairpin without a target colours its own notes only: after it, or after a swell, the last level returns."
imports = ["returning"]
requires = ["iniDef", "singulFurca", "singulModus"]
excludes = ["hairpins-carry-over"]
offered = false
together = true
what = "A crescendo with a diminuendo after it is a swell, and ends on the level. After any other hairpin the level returns with the next note or hairpin."
example = "p< . !> ! . < ! . ."

[messages]
returned = "return to {0} after the {1}"
*%

returns(Line, Start) :- starts(Line, Start, _), in_scope(Line, Start).
