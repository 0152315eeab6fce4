%*
name = "opposed-hairpins"
kind = "check"
summary = "A crescendo and a diminuendo are drawn at once for the same player."
severity = "warning"
what = """
Two wedges of opposite direction overlap in one line. Wedges of different staves or voices are separate lines,
and so are those on opposite sides of a staff. A swell under a written-out cresc. is ordinary notation, and tips
that overlap by less than an eighth note are only carelessly drawn. Two that start together on one note are a swell.
Any other overlap is an info, unless both wedges have the same start and end."""
why = "Nobody can play both, and playback follows whichever the program reads last."
fix = "Shorten or remove one, or give each its own staff or voice."
fails = ["p<> . !!", "p<1 >2 !1 !2"]
passes = ["p< !> !", "p< < ! !", "p<> !!"]

[messages]
opposed = "this {0} starts during the {1} from {2}"
*%

drawn_hairpin(Line, Start, End, Way, Mark) :- wedge(Mark, _, _, _, Stop, _), Stop != open, hairpin_mark(Line, Start, End, Way, Mark).

opposes(Line, (Start, End, Way), (From, To, Opposite), Mark, Other) :-
    drawn_hairpin(Line, Start, End, Way, Mark), hairpin_at(Line, Start, From, To, Opposite), Way != Opposite, (From, Opposite) < (Start, Way),
    drawn_hairpin(Line, From, To, Opposite, Other).

harmless(Mark, Other) :- opposes(_, _, _, Mark, Other), placement(Mark, above), placement(Other, below).
harmless(Mark, Other) :- opposes(_, _, _, Mark, Other), placement(Mark, below), placement(Other, above).
harmless(Mark, Other) :-
    opposes(_, (Start, End, _), (From, To, _), Mark, Other), From < Start, To < End, resolution(Whole), To - Start < Whole / 8.

overlap(Mark, Other, Part, Start, End) :- opposes(Line, (Start, End, _), (_, To, _), Mark, Other), End <= To, line(Line, Part).
overlap(Mark, Other, Part, Start, To) :- opposes(Line, (Start, End, _), (_, To, _), Mark, Other), End > To, line(Line, Part).
several_notes(Mark, Other) :- overlap(Mark, Other, Part, _, End), onset_after(Mark, Part, _, Next), Next < End.
harmless(Mark, Other) :- opposes(_, (Start, _, _), (Start, _, _), Mark, Other), not several_notes(Mark, Other).

% A swell is often entered as two wedges that share some notes, and then dragged apart on the page.
outright(Mark) :- opposes(_, (Start, End, _), (Start, End, _), Mark, Other), not harmless(Mark, Other).
minor("opposed-hairpins", Mark) :- opposes(_, _, _, Mark, _), not outright(Mark).

finding("opposed-hairpins", Part, Start, opposed(Way, Opposite, at(From)), Mark) :-
    opposes(Line, (Start, _, Way), (From, _, Opposite), Mark, Other), not harmless(Mark, Other), line(Line, Part).
