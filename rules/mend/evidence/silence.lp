%*
name = "mend-silence"
kind = "mending-evidence"
summary = "A staff that is silent shows a rest, so only a second voice can enter late without one."
imports = ["mend-ranking"]
example = "G8 | CD EF GA | G8"
inputs = "voices_on_staff(P, Count)"
*%

cue(R, unseen_silence, all) :- edited(R, 0, start_later), repair_of(R, P, _, _), voices_on_staff(P, 1).
