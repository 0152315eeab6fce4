%*
name = "felt-beats"
kind = "structure"
summary = "A beat is one unit of the time signature, or three in a compound metre such as 6/8."
imports = ["timing-notes"]
outputs = "units_in_beat/3"
example = "signature(3, 4). signature(6, 8)."
*%

compound(Beats, Unit) :- signature(Beats, Unit), Beats > 3, Beats \ 3 = 0.
units_in_beat(Beats, Unit, 3) :- compound(Beats, Unit).
units_in_beat(Beats, Unit, 1) :- signature(Beats, Unit), not compound(Beats, Unit).
