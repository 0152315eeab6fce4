%*
name = "sequence-order"
kind = "consistency"
summary = "The components of an S take time in the score and are played in their order (frame 1)."
imports = ["timing-contexts"]
why = "Tempo is score time over performance time, so both must pass between two onsets."
example = "object(run, s). component(run, 0, a). component(run, 1, b). struck(a, 2). struck(b, 1)."

[messages]
swapped = "what is played at {0} s is written before what is played at {1} s"
equal = "two successive onsets both fall at {0} s"
timeless = "a note or rest outside an ornament has no duration"
*%

% The onset that ends a component's interval, which spans any rests after it.
awaits(Object, Time) :- object(Whole, s), component(Whole, _, Object), next_onset(Object, Time).
awaits(Object, Time) :- succeeds(Object, Silent), not sounds(Silent), awaits(Silent, Time).

breach("sequence-order", Object, swapped(Time, Next)) :- onset(Object, Time), awaits(Object, Next), Next < Time.
breach("sequence-order", Object, equal(Time)) :- onset(Object, Time), awaits(Object, Time).

ornamental(Object) :- ornament(_, Object).
ornamental(Object) :- ornamental(Whole), component(Whole, _, Object).
breach("sequence-order", Object, timeless) :- timeless(Object), not ornamental(Object).
