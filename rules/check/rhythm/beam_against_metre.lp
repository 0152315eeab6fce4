%*
name = "beam-against-metre"
kind = "check"
summary = "A beam groups notes against the metre."
severity = "info"
needs = ["beams"]
imports = ["beat-hiding"]
what = """
A beam starts between the beats of a compound metre and passes over the next, as in 6/8 beamed like 3/4, or passes over
the middle of a bar of four from within its first half. A grouping that comes more than twice is the piece's own."""
why = "The reader takes a beam's first note for the beat."
fix = "Break the beam at the beat, unless it shows the phrasing on purpose."
fails = ["metre(p,0,6,8). note(N,p,1,2*N,2) :- N=0..5. beam(N,N/2*2) :- N=0..5."]
passes = ["metre(p,0,6,8). note(N,p,1,2*N,2) :- N=0..5. beam(N,N/3*3) :- N=0..5."]

[messages]
across = "this beam runs against the metre, across the beat at {0}"
free = "the score often beams across the beat"
*%

asked(beam).

against(Id, Part, Time) :- hides(Id, Part, Time, beam, compound, _, _).
against(Id, Part, Time) :- hides(Id, Part, Time, beam, simple, _, 3).

free :- #count { Time : against(_, _, Time) } > 4.

finding("beam-against-metre", Part, Time, across(at(Beat)), Id) :- against(Id, Part, Time), hidden_at(Id, Beat), not free.
unchecked("beam-against-metre", free) :- free.
