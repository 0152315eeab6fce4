%*
name = "unclosed-hairpin"
kind = "check"
summary = "A hairpin starts and never stops."
severity = "warning"
what = "The file opens a wedge and has no stop for it. The analysis lets it run to the next level or hairpin."
why = "Each program draws such a hairpin differently, and many leave it out."
fix = """
Add the stop where the hairpin should end. --fix writes it where the analysis reads it, which counts as safe
if that is at most four whole notes away."""
fails = ["p< . . f"]
passes = ["p< . . !f", "p cresc. . f"]

[messages]
never_closed = "this {0} is never closed"
*%

finding("unclosed-hairpin", Part, Start, never_closed(Way), Wedge) :- wedge(Wedge, Part, _, Start, open, Way).

read_until(Wedge, End, End - Start) :- wedge(Wedge, _, _, _, open, _), hairpin_mark(_, Start, End, _, Wedge).
remedy("unclosed-hairpin", Wedge, safe, stop_wedge(Wedge, End)) :-
    read_until(Wedge, End, Length), resolution(Whole), Length / 4 <= Whole.
remedy("unclosed-hairpin", Wedge, unsafe, stop_wedge(Wedge, End)) :-
    read_until(Wedge, End, Length), resolution(Whole), Length / 4 > Whole.
remedy("unclosed-hairpin", Wedge, unsafe, remove(Wedge)) :- wedge(Wedge, _, _, _, open, _), not read_until(Wedge, _, _).
