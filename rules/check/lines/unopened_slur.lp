%*
name = "unopened-slur"
kind = "check"
summary = "A slur stops that never started."
severity = "warning"
imports = ["loose-ends"]
what = "The file closes a slur that it has not opened. One in a bar to which play leaps is left alone."
why = "The slur is lost, and the stop may close another one by mistake."
fix = "Add the start on the first note of the phrase. --fix removes the stop."
fails = ['note(a,"P1",1,0,4). note(b,"P1",1,4,4). slur(open,b,solid).']
passes = ['note(a,"P1",1,0,16). note(b,"P1",1,16,4). slur(open,b,solid). volta("P1",2,2).']

[messages]
never_opened = "a slur stops here that never started"
*%

finding("unopened-slur", Part, Time, never_opened, Note) :- loose(slur, stop, Note, Part, Time), not slur_carried(Note, stop).
remedy("unopened-slur", Note, safe, remove_end(Note, slur, stop)) :- loose(slur, stop, Note, _, _).
