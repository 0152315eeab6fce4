%*
name = "unopened-tie"
kind = "check"
summary = "A tie ends on a note and comes from none."
severity = "warning"
imports = ["loose-ends"]
what = "The file stops a tie that no earlier note of that pitch starts. It may come over a repeat or jump from a note of that pitch."
why = "Some programs strike the note and others leave it silent."
fix = "If the note before has the same pitch, --fix starts the tie there. Otherwise --unsafe-fixes removes the stop."
fails = ['note(a,"P1",1,0,4). note(b,"P1",1,4,4). tie(open,b).']
passes = ['note(a,"P1",1,0,16). note(b,"P1",1,16,4). tie(open,b). volta("P1",2,2).']

[messages]
unstarted = "a tie ends here that never started"
*%

stray_tie(Note, Part, Time) :- loose(tie, stop, Note, Part, Time), not tie_carried(Note, stop).

finding("unopened-tie", Part, Time, unstarted, Note) :- stray_tie(Note, Part, Time).
remedy("unopened-tie", Note, safe, add_end(Before, tie, start)) :- stray_tie(Note, _, _), tie_partner(Note, stop, Before).
remedy("unopened-tie", Note, unsafe, remove_end(Note, tie, stop)) :- stray_tie(Note, _, _), not tie_partner(Note, stop, _).
