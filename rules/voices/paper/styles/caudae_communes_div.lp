%*
name = "caudaeCommunes.div"
alias = "shared-stems-mixed-heads"
kind = "voice-strategy"
role = "style"
summary = "Heads of different forms, such as a quarter and a half, share a stem."
imports = ["staff-sharing"]
holds = ["C5^ +E5^2"]
fails = ["C5+E5^"]
excludes = ["caudaeCommunes.idemPuncta"]
*%

shown_by("caudaeCommunes.div", Pos) :- stem_mixes(Pos, forms).
relaxes("caudaeCommunes.div", caudaeCommunes).
