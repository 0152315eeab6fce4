%*
name = "contradicted-hairpin"
kind = "check"
summary = "A hairpin ends on a level that it cannot lead to."
severity = "info"
what = """
A crescendo ends on a level no louder than the one it started from, or a diminuendo on one no softer.
The level is then read as subito. A level marked sub., or struck as in fp, is left alone."""
why = "Beethoven means just that. Elsewhere it may be a hairpin drawn the wrong way, or one that reaches a note too far."
fix = "Write sub. if the change is sudden; otherwise correct the hairpin or the level."
fails = ["f< . !p", "p> . !f", "p< !< !p"]
passes = ["p< . !f", "p< !> !p", "f< . !sub.p", "f< . !fp", "< . !p"]

[messages]
contradicted = "the {0} from {1} ends on {2}, which it cannot lead to; read as subito {2}"
*%

% Both levels must be written: one that a repair assumed proves nothing.
sudden_after(Line, Time, Level, cresc) :- limit(Line, Time, Level, top), subito(Line, Time).
sudden_after(Line, Time, Level, dim) :- limit(Line, Time, bottom, Level), subito(Line, Time).
announced(Mark) :- says(Mark, subito; Mark, attack(_); Mark, accent(_); Mark, step(_, _)).
first_written(Line, First) :- line(Line, _), First = #min { Time : level(Line, Time, _) }.

finding("contradicted-hairpin", Part, Time, contradicted(Way, From, Level), Mark) :-
    sudden_after(Line, Time, From, Way), level(Line, Time, Level), level_mark(Line, Time, Mark), not announced(Mark),
    first_written(Line, First), First < Time, line(Line, Part).
