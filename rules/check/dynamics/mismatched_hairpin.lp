%*
name = "mismatched-hairpin"
kind = "check"
summary = "A hairpin is closed by a stop with another number."
severity = "warning"
what = "MusicXML pairs the ends of a wedge by their number. Here a start and a stop were both left over, and were read as one."
why = "Most programs drop the hairpin, or draw it to the end of the piece."
fix = "Give the stop the number of its start. --fix does."
fails = ['note(a,"P1",1,0,16). wedge(w,"P1",1,0,8,dim). guess(mismatched_number,"P1",1,0,w,"hairpin").']
passes = ["p< . !f"]

[messages]
mismatched = "this hairpin is closed by a stop with another number"
*%

finding("mismatched-hairpin", Part, Time, mismatched, Wedge) :- guess(mismatched_number, Part, _, Time, Wedge, "hairpin").
remedy("mismatched-hairpin", Wedge, safe, renumber_stop(Wedge)) :- guess(mismatched_number, _, _, _, Wedge, "hairpin").
