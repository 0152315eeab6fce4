%*
name = "section-edges"
kind = "library"
summary = "Where the page divides the music into sections."
*%

divided(Part, Bar) :- barline(Part, Bar, _).
divided(Part, Bar) :- repeat_end(Part, Bar, _).
divided(Part, Bar) :- repeat_start(Part, Next), Bar = Next - 1, Bar > 0.
divided(Part, Bar) :- volta(Part, Bar, Pass), not volta(Part, Bar + 1, Pass).
divided(Part, Bar) :- volta(Part, Next, Pass), Bar = Next - 1, Bar > 0, not volta(Part, Bar, Pass).

section_start(Part, Time) :- divided(Part, Bar), bar_span(Part, Bar, _, Time, Left), Left > 0.
section_start(Part, Time) :- direction(_, _, _, Time, rehearsal, _), bar_span(Part, Bar, Time, _, _), Bar > 1.
