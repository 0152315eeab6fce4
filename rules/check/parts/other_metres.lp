%*
name = "other-metres"
kind = "library"
summary = "Where a part has another time signature than most, or than the top one of two."
outputs = "other_metre(Part, Start, End, Own, Usual, Model), enters_other_metre(Part, Start, Own, Usual, Model)"
*%

counts_in(Part, Start, End, (Beats, Unit)) :- part(_, 2, _, _), signature_span(Part, 1, Start, End, _, _, Beats, Unit, _), Beats > 0.

% Of two metres that are equally common, the one that has just been written is trusted.
backing(Start, (Beats, Unit), Parts, Fresh, -First) :-
    counts_in(_, Start, _, (Beats, Unit)), Parts = #count { Part : counts_in(Part, Start, _, (Beats, Unit)) },
    Fresh = #count { 1 : metre(_, Start, Beats, Unit) }, First = #min { Place : counts_in(Part, Start, _, (Beats, Unit)), part(Part, Place, _, _) }.
usual_metre(Start, Metre, Model) :-
    backing(Start, _, _, _, _), (_, _, Top, Metre) = #max { (Parts, Fresh, First, Each) : backing(Start, Each, Parts, Fresh, First) },
    part(Model, -Top, _, _).

other_metre(Part, Start, End, Own, Usual, Model) :-
    counts_in(Part, Start, End, Own), usual_metre(Start, Usual, Model), Own != Usual, bar_count(Part, _, Last), Start < Last.
enters_other_metre(Part, Start, Own, Usual, Model) :- other_metre(Part, Start, _, Own, Usual, Model), not other_metre(Part, _, Start, _, _, _).
