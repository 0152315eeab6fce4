%*
name = "hairpin-over-rests"
kind = "check"
summary = "A hairpin lies wholly over rests."
severity = "warning"
what = """
No note of the part sounds between the start and the stop of a wedge. One that only passes over a rest is fine.
In a silence of less than a bar, it may just be drawn beside its notes, and is an info."""
why = "There is nothing to play it on. It has slipped to another bar or part, or its notes were deleted."
fix = "Move it to its notes. --unsafe-fixes removes it."
fails = ["p r< r !f"]
passes = ['note(a,p,1,0,4). note(b,p,1,4,4). note(d,p,1,8,4). note_sign((b;d),"cue"). note(c,p,1,12,4). wedge(w,p,1,4,12,dim).', "p< r . !f", "p r< . !f",
    'rest(r,p,1,0,16). note(a,p,1,16,16). wedge(w,p,1,4,12,dim). guess(missing_staff,p,1,4,w,"hairpin").']

[messages]
silent = "this {0} lies wholly over rests"
*%

unheard(Wedge, Part, Start, End, Way) :-
    wedge(Wedge, Part, _, Start, End, Way), End != open, Start < End, heard_from(Wedge, Part, _, Entry), End <= Entry.
% Some programs write every small note as a cue.
over_cues(Wedge) :- unheard(Wedge, Part, _, End, _), onset_after(Wedge, Part, _, Next), Next < End.
silent_wedge(Wedge, Part, Start, Way) :- unheard(Wedge, Part, Start, _, Way), not over_cues(Wedge), not guess(missing_staff, _, _, _, Wedge, _).

finding("hairpin-over-rests", Part, Start, silent(Way), Wedge) :- silent_wedge(Wedge, Part, Start, Way).
far_from_notes(Wedge) :- silent_wedge(Wedge, Part, Start, _), heard_from(Wedge, Part, _, Entry), long_silence(Part, From, Entry, _), From <= Start.
minor("hairpin-over-rests", Wedge) :- silent_wedge(Wedge, _, _, _), not far_from_notes(Wedge).
remedy("hairpin-over-rests", Wedge, unsafe, remove(Wedge)) :- silent_wedge(Wedge, _, _, _).
