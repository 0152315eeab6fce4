%*
name = "stay-near"
kind = "voice-preference"
summary = "A voice moves by step, and stays in its register."
example = "G5^ E5^ F4^ | A5^ G4^"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.step = "it moves by a step at most"
messages.register = "they lie in the same register"
*%

cue(step, "stay-near", 70).
cue(register, "stay-near", 4).

favours(A, B, step, 1) :- gap(A, B, Leap, _), Leap <= 1.
favours(A, B, register, -Shift) :- gap(A, B, _, Shift).
