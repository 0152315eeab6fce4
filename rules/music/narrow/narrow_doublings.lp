%*
name = "narrow-doublings"
kind = "library"
summary = "Parts that play together from a mark on, in the vocabulary's narrow predicates."
*%

marked(Part, Time) :- level(Line, Time, _), line(Line, Part).
marked(Part, Time) :- hairpin(Line, Time, _, _), line(Line, Part).
together(Part, Other, Time, Notes; Other, Part, Time, Notes) :- marked(Part, Time), shared_run(Part, Other, Time, Notes), Notes >= 3.

doubling(Part, Other, Time, Notes) :- together(Part, Other, Time, Notes), Notes < 16.
doubling(Part, Other, Time, 16) :- together(Part, Other, Time, Notes), Notes >= 16.
level_before_doubling(Line, Time, Since) :-
    doubled(Part, Time), line(Line, Part), level_span(Line, Start, End, _, Since), Start < Time, Time <= End.
doubled(Part, Time) :- together(Part, _, Time, _).
