%*
name = "caudaeCommunes.idemPuncta"
alias = "shared-stems-same-dots"
kind = "voice-strategy"
role = "style"
summary = "Voices share stems, and only between heads of the same form and number of dots."
imports = ["staff-sharing"]
holds = ["C5+E5^."]
fails = ["C5^ +E5^."]
*%

shown_by("caudaeCommunes.idemPuncta", Pos) :- shared_stem(Pos).
broken_by("caudaeCommunes.idemPuncta", Pos) :- stem_mixes(Pos, _).
