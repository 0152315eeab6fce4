%*
name = "relative-levels"
kind = "library"
summary = "più f and meno f stand one step of the scale from the last written level."
imports = ["lines", "scale"]
outputs = "read_level"
*%

steps(Strand, Time, Direction, Named, Mark) :-
    says(Mark, step(Direction, Named)), serves(Mark, Strand, Time), not fixed_level(Strand, Time, _, _).
first_step(Strand, Time, Direction, Named, Mark) :-
    steps(Strand, Time, Direction, Named, Mark), Mark <= Other : steps(Strand, Time, _, _, Other).

% From each step, look back moment by moment to the last level; `none` if there is none.
looks_back(Strand, Part, Time, Time) :- first_step(Strand, Time, _, _, _), strand(Strand, Part).
looks_at(Strand, Part, Time, Earlier) :- looks_back(Strand, Part, Time, Moment), next_moment(Part, Earlier, Moment).
looks_back(Strand, Part, Time, Earlier) :-
    looks_at(Strand, Part, Time, Earlier), not fixed_level(Strand, Earlier, _, _), not steps(Strand, Earlier, _, _, _).
before(Strand, Time, Level) :- looks_at(Strand, _, Time, Earlier), read_level(Strand, Earlier, Level, _).
before(Strand, Time, none) :- looks_back(Strand, Part, Time, First), not next_moment(Part, _, First).

read_level(Strand, Time, Level, Mark) :-
    first_step(Strand, Time, Direction, _, Mark), before(Strand, Time, Last), scale_step(Last, Direction, Level).
% With nothing to step from, the word itself gives the level; at the end of the scale it can go no further.
read_level(Strand, Time, Named, Mark) :- first_step(Strand, Time, _, Named, Mark), before(Strand, Time, none).
read_level(Strand, Time, Last, Mark) :-
    first_step(Strand, Time, Direction, _, Mark), before(Strand, Time, Last), Last != none, not scale_step(Last, Direction, _).
