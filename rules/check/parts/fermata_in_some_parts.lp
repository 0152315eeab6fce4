%*
name = "fermata-in-some-parts"
kind = "check"
summary = "A part has no fermata where others pause."
severity = "warning"
imports = ["floods"]
what = """
Most parts, or the other of two, have a fermata in a bar, and this one has none. A part that rests to the end needs none.
A part that lacks most of more than two follows a custom, as the lower voices of a chorale do."""
why = "Played from the parts, it goes on while the others wait."
fix = "Add the fermata, also over a rest."
fails = ['note(P,P,1,0,16) :- P=1..2. note_sign(1,"fermata").']
passes = ['note(P,P,1,0,16) :- P=1..2. note_sign((1;2),"fermata").']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
lacking = "{0} has a fermata here, and this part has none"
flooded = "of {0} places, only the first is listed"
*%

pauses(Part, Bar, Start, End) :- part(_, 2, _, _), note_sign(Id, "fermata"), written(Id, Part, _, _, Bar, Start, End, _).
pause(Bar) :- pauses(_, Bar, _, _), Pausing = #count { Part : pauses(Part, Bar, _, _) }, #count { Part : part(Part, _, _, _) } < 2 * Pausing.
pause(Bar) :- pauses(_, Bar, _, _), not part(_, 3, _, _).
first_pause(Bar, Time, Model) :- pause(Bar), (Time, _, Model) = #min { (Start, Place, Part) : pauses(Part, Bar, Start, _), part(Part, Place, _, _) }.

joins(Part, Bar) :- pause(Bar), pauses(Part, Bar, _, _).
% A last chord may be tied over several bars, with its fermata on any of them.
joins(Part, Bar) :- pause(Bar), pauses(Part, (Bar - 1; Bar + 1), _, _), not pause(Bar - 1), not pause(Bar + 1).
joins(Part, Bar) :- pause(Bar), bar_content(Part, Bar, _, 0, _), bar_span(Part, Bar, _, _, 0).
lacks(Part, Bar) :- pause(Bar), bar_content(Part, Bar, _, Notes, Rests), Notes + Rests > 0, not joins(Part, Bar).
custom(Part) :- lacks(Part, _), Lacking = #count { Bar : lacks(Part, Bar) }, Lacking > 2, 2 * Lacking > #count { Bar : pause(Bar) }.

finding("fermata-in-some-parts", Part, Time, lacking(part(Model)), none) :- lacks(Part, Bar), first_pause(Bar, Time, Model), not custom(Part).
