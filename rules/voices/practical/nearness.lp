%*
name = "stayNear"
kind = "voice-preference"
summary = "A voice moves by small steps."
example = "C5 D5 / E4 F4"
parameters.percent = { default = 100, summary = "Scales its weight; 0 turns it off." }

[messages]
near = "they are nearer in pitch"
*%

cue(near, "stayNear", 2).

favours(A, B, near, -|T1 - T2| - |B1 - B2|) :- candidate(A, B, _), heads(A, T1, B1, _), heads(B, T2, B2, _).
