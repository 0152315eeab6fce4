%*
name = "stem-direction"
kind = "check"
summary = "A stem points away from the staff although its voice is alone there."
severity = "info"
needs = ["stems"]
what = """
All heads of a stem or beam lie above the middle line and the stems go up, or below it and they go down. The space
beside the middle line may go either way. A part in which every tenth such stem is turned has its reasons."""
why = "A turned stem suggests a second voice that is not there."
fix = "Let the notation program choose the direction."
fails = ['note(a,p,1,0,4). clef(p,1,0,"G",2,0). pitch(a,a,0,5). stem(a,up).']
passes = ['note(a,p,1,0,4). clef(p,1,0,"G",2,0). pitch(a,a,0,5). stem(a,down).']

[messages]
turned = "this stem points {0}, but its notes lie {1} the middle line"
habit = "{0} turns its stems freely"
*%

turned(Note, Part, Time, turned(up, above)) :- stem_group(Note, Part, Time, up, Low, _, 1), Low > 1.
turned(Note, Part, Time, turned(down, below)) :- stem_group(Note, Part, Time, down, _, High, 1), High < -1.

turns(Part) :- turned(_, Part, _, _).
habit(Part) :-
    turns(Part), Turned = #count { Note : turned(Note, Part, _, _) }, Turned > 4,
    #count { Note : stem_group(Note, Part, _, _, _, _, 1) } < 10 * Turned.

finding("stem-direction", Part, Time, Fault, Note) :- turned(Note, Part, Time, Fault), not habit(Part).
unchecked("stem-direction", habit(part(Part))) :- habit(Part).
