%*
name = "section-edges"
kind = "library"
summary = "Where the page divides the music into sections."
*%

closes(Part, Bar) :- barline(Part, Bar, _).
closes(Part, Bar) :- repeat_end(Part, Bar, _).
closes(Part, Bar) :- volta(Part, Bar, Pass), not volta(Part, Bar + 1, Pass).
opens(Part, Bar) :- repeat_start(Part, Bar), Bar > 1.
opens(Part, Bar) :- volta(Part, Bar, Pass), Bar > 1, not volta(Part, Bar - 1, Pass).

divided(Part, Bar) :- closes(Part, Bar).
divided(Part, Bar - 1) :- opens(Part, Bar).

% Without arithmetic on Bar, only these bars are loaded.
opens_at(Part, Time) :- opens(Part, Bar), bar_span(Part, Bar, Time, _, _).
section_start(Part, Time) :- opens_at(Part, Time), bar_span(Part, _, _, Time, Left), Left > 0.
section_start(Part, Time) :- closes(Part, Bar), bar_span(Part, Bar, _, Time, Left), Left > 0.
section_start(Part, Time) :- direction(_, _, _, Time, rehearsal, _), bar_span(Part, Bar, Time, _, _), Bar > 1.
