%*
name = "inconsistent-rest-sharing"
kind = "check"
summary = "Two voices share their rests in most places and not here, or the other way round."
severity = "warning"
imports = ["sharing-habits"]
needs = ["stems"]
what = """
Just before or after an up-stem against a down-stem, both voices pause together. The staff usually prints one rest for that
and here has two, or usually two and here one."""
why = "A reader who has learnt the page's habit takes the exception for a voice that has dropped out, or for a third one."
fix = "Follow the habit of the rest of the staff."
fails = [
    """note(10*B+V,p,1,16*B,8) :- B=0..2, V=1..2. midi(10*B+1,72) :- B=0..2. stem(10*B+1,up;10*B+2,down) :- B=0..2.
    rest(10*B+3,p,1,16*B+8,8) :- B=0..2. rest(9,p,1,8,8).""",
]
passes = [
    """note(10*B+V,p,1,16*B,8) :- B=0..2, V=1..2. midi(10*B+1,72) :- B=0..2. stem(10*B+1,up;10*B+2,down) :- B=0..2.
    rest(10*B+3,p,1,16*B+8,8) :- B=0..2.""",
]

[messages]
separate = "each voice has its own rest here; in {0} other places they share one"
shared = "the voices share a rest here; in {0} other places each has its own"
*%

occasion(rest, Part, Staff, Time, shared, Rest) :- common_pause(Rest, Part, Staff, Time, 1).
occasion(rest, Part, Staff, Time, separate, Rest) :- common_pause(Rest, Part, Staff, Time, Printed), Printed > 1.

finding("inconsistent-rest-sharing", Part, Time, shared(Usual), Id) :- against_habit(rest, Part, Time, shared, Usual, Id).
finding("inconsistent-rest-sharing", Part, Time, separate(Usual), Id) :- against_habit(rest, Part, Time, separate, Usual, Id).
