%*
name = "grace-ornaments"
kind = "structure"
summary = "Grace notes ornament the nearest note of their voice: with a slash as acciaccatura, else as appoggiatura."
imports = ["timing-notes"]
outputs = "graces/2, ornament_type/2"
example = "head(d, 0, 74). grace(d). slash(d, no). head(c, 0, 72). head(bass, 0, 48). played(d; c; bass)."
*%

sounded_grace(Grace, Moment, Pitch) :- head(Grace, Moment, Pitch), grace(Grace), played(Grace).
beside(Grace, Note, |Pitch - Other|) :- sounded_grace(Grace, Moment, Pitch), principal(Note, Moment, Other), played(Note).
in_own_voice(Grace, Note, Leap) :- beside(Grace, Note, Leap), in_voice(Grace, Voice), in_voice(Note, Voice).

% Where voices are not marked, any note at that moment may be the main one.
option(Grace, Note, Leap) :- in_own_voice(Grace, Note, Leap).
option(Grace, Note, Leap) :- beside(Grace, Note, Leap), not in_voice(Grace, _).
nearest(Grace, Note) :- option(Grace, _, _), (_, Note) = #min { (Leap, Main) : option(Grace, Main, Leap) }.

% A run in one voice stays together: it ornaments the note that its last grace leads to.
run(Moment, Voice, Grace) :- sounded_grace(Grace, Moment, _), in_voice(Grace, Voice).
run_end(Moment, Voice, Last) :- run(Moment, Voice, _), Last = #max { Grace : run(Moment, Voice, Grace) }.
graces(Grace, Note) :- run(Moment, Voice, Grace), run_end(Moment, Voice, Last), nearest(Last, Note).
graces(Grace, Note) :- nearest(Grace, Note), not in_voice(Grace, _).

% Without a score to show the slash, a single grace is taken to be crushed and a run to take time.
crushed(Note) :- graces(Grace, Note), slash(Grace, yes).
crushed(Note) :- graces(Grace, Note), not slash(Grace, _), #count { Each : graces(Each, Note) } = 1.
ornament_type(Note, acciaccatura) :- crushed(Note).
ornament_type(Note, appoggiatura) :- graces(_, Note), not crushed(Note).
