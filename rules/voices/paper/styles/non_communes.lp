%*
name = "nonCommunes"
alias = "no-shared-rests"
kind = "voice-strategy"
role = "rests"
summary = "Every voice has rests of its own."
imports = ["staff-rests"]
excludes = ["communes"]
holds = ["E5^ C5^ | rE5 rC5"]
fails = ["E5^ C5^ | r"]
*%

broken_by(nonCommunes, Pos) :- shared_rest(Pos).
