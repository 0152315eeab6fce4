%*
name = "parallel-bounds"
kind = "consistency"
summary = "The components of a P end together in the score, and are played before what follows (frame 2)."
imports = ["timing-contexts"]
why = "Moving a P holds its notes back at the next onset, which would change a later note even at factor 1."
example = """object(run, s). component(run, 0, chord). component(run, 1, c). struck(c, 2).
object(chord, p). component(chord, 0, a). component(chord, 1, b). struck(a, 1). struck(b, 3)."""

[messages]
unequal = "the components of a P differ in their written length"
late = "a note played at {0} s comes after the next onset, at {1} s"
*%

breach("parallel-bounds", Whole, unequal) :-
    object(Whole, p), component(Whole, Place, One), component(Whole, Place + 1, Other),
    ends(One, End), not ends(Other, End).

% Ornaments are free to cross the next onset.
bound(Whole, Next) :- object(Whole, p), next_onset(Whole, Next).
bound(Object, Next) :- bound(Whole, Next), component(Whole, _, Object), not ornament(Whole, Object).
breach("parallel-bounds", Note, late(Time, Next)) :- bound(Note, Next), struck(Note, Time), Time > Next.
