%*
name = "mend-ensemble"
kind = "mending-evidence"
summary = "Parts tend to strike together, and often share a rhythm."
imports = ["mend-ranking", "mend-metre", "mend-returns"]
example = "[V:1] G8 | C2 D2 E2 F3 | G8\n[V:2] C8 | G2 E C2 B,3 | C8"
inputs = "struck_beside(P, Offset) by a voice that adds up; rhythm_beside(R, Where), one with this very rhythm"

[messages]
moves_with = "{0} has this rhythm"
*%

#defined struck_beside/2. #defined rhythm_beside/2.

cue(R, alone, I) :- placed(R, P, I, Offset, _), item(P, I, note), struck_beside(P, _), not struck_beside(P, Offset), not in_tuplet(R, I).
cue(R, same_rhythm_beside, all) :- rhythm_beside(R, _).
reason(R, 3, moves_with(Where)) :- rhythm_beside(R, Where), not figure_beside(R).
figure_beside(R) :- cue(R, (same_notes; same_shape), all), heard(R, shape, _, _, 0).
