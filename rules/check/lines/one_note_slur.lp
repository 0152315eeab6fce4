%*
name = "one-note-slur"
kind = "check"
summary = "A slur starts and stops on one note."
severity = "warning"
what = "Both ends of the slur are on the same note. Beside a repeat or jump it may be half of a slur, and is left alone."
why = "It joins nothing, and is drawn as a speck or not at all."
fix = "Move one end to the note that was meant."
fails = ["note(a,p,1,0,4). note(b,p,1,4,4). slur(a,a,solid).", "note(N,p,1,4*N,4) :- N=0..11. slur(N,N,solid) :- N=0..11."]
passes = ["note(a,p,1,0,4). note(b,p,1,4,4). slur(a,b,solid)."]

[messages]
alone = "this slur starts and stops on one note"
many = "{0} of this part start and stop on one note; this is the first"
*%

speck(Note, Part, Time) :- slur_reach(Note, Last, Part, Time, _, 0, 0, Gap, 0), Gap <= 0, Note = Last.
half(Note) :- speck(Note, _, Time), leap(_, Time).
half(Note) :- speck(Note, Part, _), leap(End, _), written(Note, Part, _, _, _, _, End, _).

stray(Note, Part, Time) :- speck(Note, Part, Time), not half(Note).

% So many come from one faulty conversion.
strewn(Part, Count, First) :-
    stray(_, Part, _), Count = #count { Note : stray(Note, Part, _) }, Count > 8, First = #min { Time : stray(_, Part, Time) }.

finding("one-note-slur", Part, Time, alone, Note) :- stray(Note, Part, Time), not strewn(Part, _, _).
finding("one-note-slur", Part, First, many(count(Count, "slur")), Note) :- strewn(Part, Count, First), stray(Note, Part, _).
