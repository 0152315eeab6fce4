%*
name = "contradicted-hairpin"
kind = "check"
summary = "A hairpin ends on a level that it cannot lead to."
severity = "info"
what = """
A crescendo ends on a softer level than it started from, or a diminuendo on a louder one. The level is then read as
subito. A level marked sub., or struck as in fp, is left alone. So, unless asked, are the usual ways to write a sudden
change: a cresc. in words, a hairpin after which its first level is restated, and one that lies far from either level."""
why = "The composer may mean just that. But it may also be a hairpin drawn the wrong way, or one that reaches a note too far."
fix = "Write sub. if the change is sudden; otherwise correct the hairpin or the level."
fails = ["f< . !p", "p> . !f", "f< !< !p"]
passes = [
    "p< . !f", "p< !> !p", "f< . !sub.p", "f< . !fp", "< . !p", "f+cresc. . p",
    "p< . !p", "f> . !f", "f . . . . . . . . . . . < . !p",
]

[parameters.strict]
default = 0
summary = "1 to report the usual ways to write a sudden change too."

[messages]
contradicted = "the {0} from {1} ends on {2}, which it cannot lead to; read as subito {2}"
*%

% Both levels must be written: one that a repair assumed proves nothing.
sudden_after(Line, Time, Level, cresc) :- limit(Line, Time, Level, top), subito(Line, Time).
sudden_after(Line, Time, Level, dim) :- limit(Line, Time, bottom, Level), subito(Line, Time).
announced(Mark) :- subito(Line, Time), level_mark(Line, Time, Mark), says(Mark, subito; Mark, attack(_); Mark, accent(_); Mark, step(_, _)).
first_written(Line, First) :- line(Line, _), First = #min { Time : level(Line, Time, _) }.

% The eye takes in a wedge with a level at most two whole notes before it and a different one at its end.
framed_wedge(Line, Time, Way) :-
    sudden_after(Line, Time, From, Way), level(Line, Time, Level), Level != From, resolution(Whole),
    hairpin_mark(Line, Start, Time, Way, Mark), wedge(Mark, _, _, _, Stop, _), not stops_short(Line, Time, Stop),
    level_span(Line, First, Last, _, Since), First <= Start, Start < Last, (Start - Since) / 2 <= Whole.
stops_short(Line, Time, Stop) :-
    subito(Line, Time), hairpin_mark(Line, _, Time, _, Mark), wedge(Mark, _, _, _, Stop, _), Stop != open,
    resolution(Whole), Time - Stop > Whole / 2.
reportable_end(Line, Time, Way) :- framed_wedge(Line, Time, Way).
reportable_end(Line, Time, Way) :-
    parameter("contradicted-hairpin", strict, 1), subito(Line, Time), hairpin(Line, _, Time, Way), first_written(Line, First), First < Time.

finding("contradicted-hairpin", Part, Time, contradicted(Way, From, Level), Mark) :-
    sudden_after(Line, Time, From, Way), level(Line, Time, Level), level_mark(Line, Time, Mark), not announced(Mark),
    reportable_end(Line, Time, Way), line(Line, Part).
