%*
name = "relative-levels"
kind = "library"
summary = "più f and meno f stand one step of the scale from the last written level."
imports = ["lines", "scale"]
outputs = "read_level"
*%

steps(Strand, Time, Direction, Named, Mark) :-
    says(Mark, step(Direction, Named)), serves(Mark, Strand), stands(Mark, _, Time), not fixed_level(Strand, Time, _, _).
first_step(Strand, Time, Direction, Named, Mark) :-
    steps(Strand, Time, Direction, Named, Mark), Mark <= Other : steps(Strand, Time, _, _, Other).
changes(Strand, Time) :- steps(Strand, Time, _, _, _).
changes(Strand, Time) :- steps(Strand, _, _, _, _), fixed_level(Strand, Time, _, _).
stepping(Strand, Part) :- steps(Strand, _, _, _, _), strand(Strand, Part).

% before(Strand, Time, Level): the level in force just before a moment; `none` ahead of the first.
before(Strand, Time, none) :- stepping(Strand, Part), next_moment(Part, Time, _), not next_moment(Part, _, Time).
before(Strand, Later, Level) :- stepping(Strand, Part), read_level(Strand, Time, Level, _), next_moment(Part, Time, Later).
before(Strand, Later, Level) :-
    before(Strand, Time, Level), not changes(Strand, Time), stepping(Strand, Part), next_moment(Part, Time, Later).

read_level(Strand, Time, Level, Mark) :-
    first_step(Strand, Time, Direction, _, Mark), before(Strand, Time, Last), scale_step(Last, Direction, Level).
% With nothing to step from, the word itself gives the level; at the end of the scale it can go no further.
read_level(Strand, Time, Named, Mark) :- first_step(Strand, Time, _, Named, Mark), before(Strand, Time, none).
read_level(Strand, Time, Last, Mark) :-
    first_step(Strand, Time, Direction, _, Mark), before(Strand, Time, Last), Last != none, not scale_step(Last, Direction, _).
