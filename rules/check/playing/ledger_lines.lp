%*
name = "ledger-lines"
kind = "check"
summary = "Notes stand on so many ledger lines that another clef or an octave line would help."
severity = "info"
imports = ["floods"]
what = """
A note needs six ledger lines above a bass or C clef, or below a treble or C clef; or seven where only an octave line
could help. Each bar is named once, at its furthest note."""
why = "The lines are hard to count, and often a change of clef has been lost."
fix = "Change the clef, or add an 8va or 8vb."
fails = ['note(a,p,1,0,4). clef(p,1,0,"F",4,0). pitch(a,a,0,5).']
passes = ['note(a,p,1,0,4). clef(p,1,0,"G",2,0). pitch(a,a,0,6).']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
above = "this note stands {0} above the staff"
below = "this note stands {0} below the staff"
flooded = "of {0} places, only the first is listed"
*%

far(Note, Part, Time, above, (Position - 8) / 2) :- staff_position(Note, Part, _, Time, Position), Position >= 20.
far(Note, Part, Time, below, -Position / 2) :- staff_position(Note, Part, _, Time, Position), Position <= -12.

outermost(above, "G2"; below, "F4").
remote(Note, Part, Bar, Time, Side, Lines) :-
    far(Note, Part, Time, Side, Lines), context(Note, Part, _, Clef, _, _, _, _, _), written(Note, Part, _, _, Bar, _, _, _),
    not hidden(Note), Lines > 6 : outermost(Side, Clef).
furthest(Note, Part, Time, Side, Lines) :-
    remote(Note, Part, Bar, Time, Side, Lines), (Lines, -Time, Note) = #max { (L, -T, N) : remote(N, Part, Bar, T, Side, L) }.

finding("ledger-lines", Part, Time, above(count(Lines, "ledger line")), Note) :- furthest(Note, Part, Time, above, Lines).
finding("ledger-lines", Part, Time, below(count(Lines, "ledger line")), Note) :- furthest(Note, Part, Time, below, Lines).
