%*
name = "bothStems"
alias = "both-stem-directions"
kind = "staff-property"
summary = "Voices with up-stems and down-stems sound together."
imports = ["staff-assignment", "staff-properties"]
holds = ["C5^ G4_"]
fails = ["C5^ G4^ | D5_ B4_"]
*%

stem_sounds(Pos, Stem) :- several(Pos), stem_at(Any, Pos, Stem).
stem_sounds(Pos, Stem) :- held(Head, Pos), stem_at(Head, _Start, Stem).
stem_sounds(Pos, Stem) :- not clear(Pos), stem_at(Any, Pos, Stem).
opposed(Pos) :- stem_sounds(Pos, up), stem_sounds(Pos, down).
shown_by(bothStems, Pos) :- opposed(Pos), not opposed(Pos - 1).
