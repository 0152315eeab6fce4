%*
name = "metre-differs"
kind = "check"
summary = "A part has another time signature than the rest."
severity = "info"
imports = ["other-metres"]
what = "Masses in several mensurations and much newer music mean just that, so a score that does it more than twice is not checked."
why = "The part is counted and beamed otherwise than the conductor beats."
fix = "Give every part the same signature, unless the difference is meant."
fails = ["note(P,P,1,0,12) :- P=1..2. metre(1,0,3,4). metre(2,0,6,8)."]
passes = ["note(P,P,1,0,12) :- P=1..2. metre((1;2),0,3,4)."]

[messages]
differs = "this part is in {0}/{1} and {2} in {3}/{4}"
polymetric = "the parts often have metres of their own"
*%

polymetric :- #count { Part, Start : enters_other_metre(Part, Start, _, _, _) } > 2.

finding("metre-differs", Part, Start, differs(Beats, Unit, part(Model), Usual, UsualUnit), none) :-
    enters_other_metre(Part, Start, (Beats, Unit), (Usual, UsualUnit), Model), not polymetric.
unchecked("metre-differs", polymetric) :- polymetric.
