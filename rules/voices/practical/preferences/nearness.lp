%*
name = "stay-near"
kind = "voice-preference"
summary = "A voice moves by step, and stays in its register."
example = "G5^ C5^ F4^ | A5^ G4^"
parameters.percent = { default = 100, summary = "Scales its weights; 0 turns it off." }
messages.step = "it moves by a step at most"
messages.register = "they lie in the same register"
*%

cue(step, "stay-near", 50).
cue(register, "stay-near", 8).

favours(A, B, step, 1) :-
    candidate(A, B), heads(A, TopA, BottomA, _, _, _), heads(B, TopB, BottomB, _, _, _),
    |TopA - TopB| <= 1, |BottomA - BottomB| <= 1.

% Each step between two figures counts against them, up to ten: (D + 10 - |D - 10|) / 2 is the lesser of the two.
favours(A, B, register, -(D + 10 - |D - 10|) / 2) :-
    candidate(A, B), heads(A, _, _, One, _, _), heads(B, _, _, Other, _, _), D = |One - Other|.
