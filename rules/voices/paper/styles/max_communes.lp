%*
name = "maxCommunes"
alias = "always-shared-rests"
kind = "voice-strategy"
role = "rests"
summary = "Adjacent voices with rests of equal length must share one symbol."
imports = ["communes"]
holds = ["E5^ C5^ | r"]
fails = ["E5^ C5^ | rE5 rC5"]
*%

by_default(maxCommunes).
broken_by(maxCommunes, Pos) :- adjacent_rest(Pos, _).
