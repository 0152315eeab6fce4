%*
name = "nonCommunes"
alias = "no-shared-rests"
kind = "voice-strategy"
role = "rests"
summary = "Every voice has rests of its own."
imports = ["staff-rests", "staff-properties"]
excludes = ["communes", "maxCommunes", "defectis", "ambig"]
holds = ["E5^ C5^ | rE5 rC5"]
fails = ["E5^ C5^ | r"]
*%

by_default(nonCommunes).
broken_by(nonCommunes, Pos) :- shared_rest(Pos).
