%*
name = "hairpin-over-rests"
kind = "check"
summary = "A hairpin lies wholly over rests."
severity = "warning"
what = "No note of the part sounds between the start and the stop of a wedge. One that only passes over a rest is fine."
why = "There is nothing to play it on. It has slipped to another bar or part, or its notes were deleted."
fix = "Move it to its notes. --unsafe-fixes removes it."
fails = ["p r< r !f"]
passes = ["p< r . !f", "p r< . !f"]

[messages]
silent = "this {0} lies wholly over rests"
*%

silent_wedge(Wedge, Part, Start, Way) :-
    wedge(Wedge, Part, _, Start, End, Way), End != open, Start < End, heard_from(Wedge, Part, _, Entry), End <= Entry.

finding("hairpin-over-rests", Part, Start, silent(Way), Wedge) :- silent_wedge(Wedge, Part, Start, Way).
remedy("hairpin-over-rests", Wedge, unsafe, remove(Wedge)) :- silent_wedge(Wedge, _, _, _).
