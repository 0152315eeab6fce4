%*
name = "caputCommunis.punctaMixta"
alias = "shared-heads-mixed-dots"
kind = "voice-strategy"
role = "style"
summary = "A head is shared by voices with different numbers of dots."
imports = ["staff-sharing"]
holds = ["C5^ +C5_."]
fails = ["C5^_"]
*%

shown_by("caputCommunis.punctaMixta", Pos) :- head_mixes(Pos, dots).
broken_by("caputCommunis.punctaMixta", Pos) :- head_mixes(Pos, (forms; accidentals)).
relaxes("caputCommunis.punctaMixta", caputCommunis).
