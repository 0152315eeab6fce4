%*
name = "hairpin-beyond-scale"
kind = "check"
summary = "A hairpin leads past the end of the scale."
severity = "warning"
imports = ["scale"]
what = "A crescendo has to end above the loudest level of the scale, or a diminuendo without a target below the softest."
why = "No sign says how far it goes, and playback that stops at the end of its scale makes the hairpin inaudible."
fix = "Start from a level that leaves room, or write the target, such as niente."
fails = ["fff< . !", "ppp> . !"]
passes = ["ff< . !", "ppp> . !niente", "fff> . !"]

[messages]
too_loud = "this crescendo ends above {0}, and the scale has nothing louder"
too_soft = "this diminuendo ends below {0}, and the scale has nothing softer"
*%

finding("hairpin-beyond-scale", Part, Start, too_loud(Level), Mark) :-
    limit(Line, End, Level, top), Level != bottom, not scale_step(Level, up, _), hairpin_mark(Line, Start, End, cresc, Mark), line(Line, Part).
finding("hairpin-beyond-scale", Part, Start, too_soft(Level), Mark) :-
    limit(Line, End, bottom, Level), Level != top, not scale_step(Level, down, _), hairpin_mark(Line, Start, End, dim, Mark), line(Line, Part).
