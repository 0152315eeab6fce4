%*
name = "unclosed-hairpin"
kind = "check"
summary = "A hairpin starts and never stops."
severity = "warning"
what = "The file opens a wedge and has no stop for it. The analysis lets it run to the next level or hairpin."
why = "Each program draws such a hairpin differently, and many leave it out."
fix = "Add the stop where the hairpin should end."
fails = ["p< . . f"]
passes = ["p< . . !f", "p cresc. . f"]

[messages]
never_closed = "this {0} is never closed"
*%

finding("unclosed-hairpin", Part, Start, never_closed(Way), Wedge) :- wedge(Wedge, Part, _, Start, open, Way).
