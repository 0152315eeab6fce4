%*
name = "snapping"
kind = "library"
summary = "A mark a hair away from the start or end of a note belongs there."
inputs = "meaningful_mark, wedge, extends, between_boundaries"
outputs = "stands(Mark, Part, Time), written_stop(Mark, Time)"
*%

% A hair is a 64th note. Sibelius stops its wedges three ticks early.
hair(Resolution / 64) :- resolution(Resolution).

snaps(Part, Time, Before) :-
    between_boundaries(Part, Time, Before, After), hair(Hair),
    Time - Before <= Hair, Time - Before < After - Time.
snaps(Part, Time, After) :-
    between_boundaries(Part, Time, Before, After), hair(Hair),
    After - Time <= Hair, After - Time <= Time - Before.

stands(Mark, Part, Near) :- meaningful_mark(Mark, Part, _, Time, _), snaps(Part, Time, Near).
stands(Mark, Part, Time) :- meaningful_mark(Mark, Part, _, Time, _), not snaps(Part, Time, _).
stands(Mark, Part, Near) :- wedge(Mark, Part, _, Time, _, _), not hidden(Mark), snaps(Part, Time, Near).
stands(Mark, Part, Time) :- wedge(Mark, Part, _, Time, _, _), not hidden(Mark), not snaps(Part, Time, _).

written_end(Mark, Part, Time) :- wedge(Mark, Part, _, _, Time, _), Time != open.
written_end(Mark, Part, Time) :- extends(Mark, Time), meaningful_mark(Mark, Part, _, _, _).
written_stop(Mark, Near) :- written_end(Mark, Part, Time), snaps(Part, Time, Near).
written_stop(Mark, Time) :- written_end(Mark, Part, Time), not snaps(Part, Time, _).
