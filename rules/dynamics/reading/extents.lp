%*
name = "extents"
kind = "library"
summary = "How far each wedge, and each word such as cresc., reaches."
imports = ["snapping"]
outputs = "extent(Mark, Part, Start, End, Way), covers(Mark, Time), stops_gradual(Part, Time)"
*%

gradual(Mark, Part, Start, Way) :- stands(Mark, Part, Start), wedge(Mark, _, _, _, _, Way).
gradual(Mark, Part, Start, Way) :- stands(Mark, Part, Start), says(Mark, gradual(Way)).
drawn(Mark) :- wedge(Mark, _, _, _, _, _).

% A wedge or dashes reach to their stop; a wedge of no length spans the note that it stands on.
closed(Mark, End) :- gradual(Mark, _, Start, _), written_stop(Mark, End), End > Start.
closed(Mark, End) :-
    gradual(Mark, Part, Start, _), drawn(Mark), written_stop(Mark, Stop), Stop <= Start,
    next_boundary(Part, Start, End).

covers(Mark, Start) :- closed(Mark, _), drawn(Mark), stands(Mark, _, Start).
covers(Mark, Later) :-
    covers(Mark, Time), stands(Mark, Part, _), next_moment(Part, Time, Later), closed(Mark, End), Later < End.

% A word without dashes over a wedge of its own direction only says it again; "al niente" may stand at its tip.
wedge_at(Part, Time, Way, Wedge) :- covers(Wedge, Time), gradual(Wedge, Part, _, Way).
tip_at(Part, Time, Way, Wedge) :- closed(Wedge, Time), drawn(Wedge), gradual(Wedge, Part, _, Way).
undashed(Word) :- says(Word, gradual(_)), not closed(Word, _).
restates(Word, Wedge) :- undashed(Word), gradual(Word, Part, Time, Way), wedge_at(Part, Time, Way, Wedge).
restates(Word, Wedge) :-
    undashed(Word), says(Word, target(niente)), gradual(Word, Part, Time, Way), tip_at(Part, Time, Way, Wedge).

% Without a stop, a change goes on until the next level or hairpin, a rest of a bar, or the end of the music.
stops_gradual(Part, Time) :- stands(Mark, Part, Time), says(Mark, level(_)).
stops_gradual(Part, Time) :- stands(Mark, Part, Time), says(Mark, step(_, _)).
stops_gradual(Part, Time) :- gradual(Mark, Part, Time, _), not restates(Mark, _).
stops_gradual(Part, Time) :- long_silence(Part, Time, _, _).
stops_gradual(Part, Time) :- part_end(Part, Time, _).
stops_gradual(Part, Time) :- part_end(Part, _, Time).

goes_on(Mark, Part, Later) :-
    gradual(Mark, Part, Start, _), not closed(Mark, _), not restates(Mark, _), next_moment(Part, Start, Later).
goes_on(Mark, Part, Later) :- goes_on(Mark, Part, Time), not stops_gradual(Part, Time), next_moment(Part, Time, Later).

extent(Mark, Part, Start, End, Way) :- gradual(Mark, Part, Start, Way), closed(Mark, End).
extent(Mark, Part, Start, End, Way) :- gradual(Mark, Part, Start, Way), goes_on(Mark, Part, End), stops_gradual(Part, End).
extent(Word, Part, Start, End, Way) :-
    restates(Word, Wedge), not restates_another(Word, Wedge), gradual(Wedge, Part, Start, Way), closed(Wedge, End).
restates_another(Word, Wedge) :- restates(Word, Wedge), restates(Word, Other), Other < Wedge.
