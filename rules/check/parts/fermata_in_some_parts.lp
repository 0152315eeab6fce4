%*
name = "fermata-in-some-parts"
kind = "check"
summary = "A part has no fermata where others pause."
severity = "warning"
imports = ["floods"]
what = """
All the other parts, two at least, have a fermata in a bar, and this one has notes and none. With `strict`, it is enough that most
parts have one, or the other of two, and a resting part counts unless it rests to the end.
A part that lacks most of more than two follows a custom, as the lower voices of a chorale do."""
why = "Played from the parts, it goes on while the others wait."
fix = "Add the fermata, also over a rest."
fails = ['note(P,P,1,0,16) :- P=1..3. note_sign((1;2),"fermata").']
passes = ['note(P,P,1,0,16) :- P=1..3. note_sign(1..3,"fermata").', 'note(P,P,1,0,16) :- P=1..2. note_sign(1,"fermata").']

[parameters.strict]
default = 0
summary = "1 to name every part that lacks a fermata which most have."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
lacking = "{0} has a fermata here, and this part has none"
flooded = "of {0} places, only the first is listed"
*%

pauses(Part, Bar) :- part(_, 2, _, _), bar_sign(Part, Bar, "fermata").
pause(Bar) :- pauses(_, Bar), Pausing = #count { Part : pauses(Part, Bar) }, #count { Part : part(Part, _, _, _) } < 2 * Pausing.
pause(Bar) :- pauses(_, Bar), not part(_, 3, _, _).

joins(Part, Bar) :- pause(Bar), pauses(Part, Bar).
% A last chord may be tied over several bars, with its fermata on any of them.
joins(Part, Bar) :- pause(Bar), pauses(Part, (Bar - 1; Bar + 1)), not pause(Bar - 1), not pause(Bar + 1).
joins(Part, Bar) :- pause(Bar), bar_content(Part, Bar, _, 0, _), bar_span(Part, Bar, _, _, 0).
lacks(Part, Bar) :- pause(Bar), bar_content(Part, Bar, _, Notes, Rests), Notes + Rests > 0, not joins(Part, Bar).
custom(Part) :- lacks(Part, _), Lacking = #count { Bar : lacks(Part, Bar) }, Lacking > 2, 2 * Lacking > #count { Bar : pause(Bar) }.

named(Part, Bar) :- lacks(Part, Bar), parameter("fermata-in-some-parts", strict, 1).
named(Part, Bar) :-
    lacks(Part, Bar), part(_, 3, _, _), bar_content(Part, Bar, _, Notes, _), Notes > 0, pauses(Other, Bar) : part(Other, _, _, _), Other != Part.
fermata(Bar, Start, Place, Part) :- named(_, Bar), signed(Id, Part, Start, "fermata"), written(Id, Part, _, _, Bar, _, _, _), part(Part, Place, _, _).
first_pause(Bar, Time, Model) :- named(_, Bar), (Time, _, Model) = #min { (Start, Place, Part) : fermata(Bar, Start, Place, Part) }.

finding("fermata-in-some-parts", Part, Time, lacking(part(Model)), none) :- named(Part, Bar), first_pause(Bar, Time, Model), not custom(Part).
