%*
name = "rhythm-too-fine"
kind = "check"
default = false
summary = "A bar is divided more finely than the style allows."
severity = "warning"
imports = ["rhythm-offences"]
what = "Some part of the bar's rhythm tree is shorter than the finest value. Triplet semiquavers are finer than semiquavers."
why = "Music for beginners, and some house styles, keep to longer values."
fix = "Simplify the figure, or write the passage in longer values at a faster tempo."
fails = ['resolution(32). note(a,"P1",1,0,7). note(b,"P1",1,7,1).']
passes = ['note(a,"P1",1,0,3). note(b,"P1",1,3,1).']

[parameters.finest]
default = 16
summary = "The shortest value allowed: 8 for quavers, 16 for semiquavers."

[messages]
too_fine = "the rhythm moves in steps of 1/{0}, finer than the 1/{1} allowed"
*%

finer_than_allowed(Node) :- rhythm_fineness(Node, Count), parameter("rhythm-too-fine", finest, Finest), Count > Finest.

rhythm_offence("rhythm-too-fine", Node, too_fine(Count, Finest)) :-
    finer_than_allowed(Node), rhythm_item(Node, _), rhythm_fineness(Node, Count),
    parameter("rhythm-too-fine", finest, Finest).
