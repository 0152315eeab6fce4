%*
name = "level-on-rest"
kind = "check"
summary = "A dynamic stands where the part is silent."
severity = "warning"
imports = ["floods"]
what = """
The part rests for at least a half note from this mark on. One that a hairpin leads to, or that stands on the rest which
opens a movement, is left alone."""
why = "The mark belongs to a note. It has slipped, or is left over from another part."
fix = "Move it to the next note, or remove it."
fails = ['note(a,p,1,0,4). rest(r,p,1,4,8). note(b,p,1,12,4). dynamic_mark(m,p,1,4,"f").']
passes = [
    'note(a,p,1,0,4). rest(r,p,1,4,8). note(b,p,1,12,4). dynamic_mark(m,p,1,12,"f").',
    'note(a,p,1,0,4). rest(r,p,1,4,8). note(b,p,1,12,4). dynamic_mark(m,p,1,4,"f"). wedge(w,p,1,0,4,cresc).',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
early = "this {0} stands on a rest; the next note is at {1}"
last = "this {0} stands on a rest, and no note follows"
flooded = "of {0} places, only the first is listed"
*%

on_rest(Mark, Part, Time, Onset, Text) :-
    heard_from(Mark, Part, Time, Onset), Time < Onset, dynamic_mark(Mark, Part, _, _, Text), not hidden(Mark),
    resolution(Whole), 2 * (Onset - Time) >= Whole.

meant(Mark) :- on_rest(Mark, Part, Time, _, _), wedge(_, Part, _, _, Stop, _), resolution(Whole), Stop != open, 4 * |Time - Stop| <= Whole.
meant(Mark) :- on_rest(Mark, _, Time, _, _), form_movement(Time, _).
meant(Mark) :- on_rest(Mark, Part, Time, _, _), bar_repeat(Part, Bar, _), bar_span(Part, Bar, Start, End, _), Start <= Time, Time < End.

finding("level-on-rest", Part, Time, early(Text, at(Onset)), Mark) :-
    on_rest(Mark, Part, Time, Onset, Text), not meant(Mark), not part_end(Part, _, Onset).
finding("level-on-rest", Part, Time, last(Text), Mark) :- on_rest(Mark, Part, Time, Onset, Text), not meant(Mark), part_end(Part, _, Onset).
