%*
name = "hairpin-over-rests"
kind = "check"
summary = "A hairpin lies wholly over rests."
severity = "warning"
what = "No note of the part sounds between the start and the stop of a wedge. One that only passes over a rest is fine."
why = "There is nothing to play it on. It has slipped to another bar or part, or its notes were deleted."
fix = "Move it to its notes. --unsafe-fixes removes it."
fails = ["p r< r !f"]
passes = ['note(a,p,1,0,4). note(b,p,1,4,4). note(d,p,1,8,4). note_sign((b;d),"cue"). note(c,p,1,12,4). wedge(w,p,1,4,12,dim).', "p< r . !f", "p r< . !f"]

[messages]
silent = "this {0} lies wholly over rests"
*%

unheard(Wedge, Part, Start, End, Way) :-
    wedge(Wedge, Part, _, Start, End, Way), End != open, Start < End, heard_from(Wedge, Part, _, Entry), End <= Entry.
% Some programs write every small note as a cue.
over_cues(Wedge) :- unheard(Wedge, Part, _, End, _), onset_after(Wedge, Part, _, Next), Next < End.
silent_wedge(Wedge, Part, Start, Way) :- unheard(Wedge, Part, Start, _, Way), not over_cues(Wedge).

finding("hairpin-over-rests", Part, Start, silent(Way), Wedge) :- silent_wedge(Wedge, Part, Start, Way).
remedy("hairpin-over-rests", Wedge, unsafe, remove(Wedge)) :- silent_wedge(Wedge, _, _, _).
