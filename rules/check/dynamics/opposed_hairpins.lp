%*
name = "opposed-hairpins"
kind = "check"
summary = "A crescendo and a diminuendo are drawn at once for the same player."
severity = "warning"
what = """
Two wedges of opposite direction overlap in one line. Wedges of different staves or voices are separate lines,
and so are those on opposite sides of a staff. A swell under a written-out cresc. is ordinary notation, and tips
that overlap by less than an eighth note are only carelessly drawn."""
why = "Nobody can play both, and playback follows whichever the program reads last."
fix = "Shorten or remove one, or give each its own staff or voice."
fails = ["p<> . !!", "p<1 >2 !1 !2"]
passes = ["p< !> !", "p< < ! !"]

[messages]
opposed = "this {0} starts during the {1} from {2}"
*%

drawn_hairpin(Line, (Start, End, Way), Mark) :- hairpin_mark(Line, Start, End, Way, Mark), wedge(Mark, _, _, _, Stop, _), Stop != open.

opposes(Line, (Start, End, Way), (From, To, Opposite), Mark, Other) :-
    drawn_hairpin(Line, (Start, End, Way), Mark), hairpin_at(Line, Start, From, To, Opposite), Way != Opposite, (From, Opposite) < (Start, Way),
    drawn_hairpin(Line, (From, To, Opposite), Other).

harmless(Mark, Other) :- opposes(_, _, _, Mark, Other), placement(Mark, above), placement(Other, below).
harmless(Mark, Other) :- opposes(_, _, _, Mark, Other), placement(Mark, below), placement(Other, above).
harmless(Mark, Other) :-
    opposes(_, (Start, End, _), (From, To, _), Mark, Other), From < Start, To < End, resolution(Whole), To - Start < Whole / 8.

finding("opposed-hairpins", Part, Start, opposed(Way, Opposite, at(From)), Mark) :-
    opposes(Line, (Start, _, Way), (From, _, Opposite), Mark, Other), not harmless(Mark, Other), line(Line, Part).
