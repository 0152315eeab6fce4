%*
name = "caudaeCommunes"
alias = "shared-stems"
kind = "voice-strategy"
role = "style"
summary = "Voices share stems, and only between heads of the same form."
imports = ["staff-sharing"]
holds = ["C5+E5^"]
fails = ["E5^ C5^", "C5^ +E5^2"]
*%

shown_by(caudaeCommunes, Pos) :- shared_stem(Pos).
broken_by(caudaeCommunes, Pos) :- stem_mixes(Pos, forms).
