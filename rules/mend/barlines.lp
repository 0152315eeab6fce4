%*
name = "mend-barlines"
kind = "library"
summary = "A stem was read as a barline, or a barline was missed."
imports = ["mend-free-bars"]
inputs = "clear_at(Lane, Bars): nothing of the voice is held over the end of so many full bars. same_label(Bar) as the next."
outputs = "join(Bar, Edit, Reason) with the next bar, split(Bar, Bars, Edit, Reason)"

[messages]
remove_barline = "remove the barline at its end"
add_barlines = "divide it into {0}"
halves = "this bar and the next are short in every part, and together they make one"
several = "every part holds {0} here, and no note is held over the place of a barline"
*%

part_holds(Part, Bar, End, Nominal) :- plays_until(Part, _, Bar, End, Nominal), Other <= End : plays_until(Part, _, Bar, Other, _).
together(Part, Bar, First + Second, Nominal) :- part_holds(Part, Bar, First, Nominal), part_holds(Part, Bar + 1, Second, Nominal).
% Recognition tends to lose a note or two at a false barline.
misfit(Bar) :- together(_, Bar, Sum, Nominal), 4 * |Sum - Nominal| > Nominal.
inexact(Bar) :- together(_, Bar, Sum, Nominal), Sum != Nominal.
signed(Bar) :- divided(_, Bar).
signed(Bar; Bar - 1) :- implicit_bar(_, Bar).
signed(Bar) :- same_label(Bar).
signed(Bar - 1) :- line_break(_, Bar, _), together(_, Bar - 1, _, _), not inexact(Bar - 1).
signed(Bar) :- together(Part, Bar, _, _), bar_span(Part, Bar, _, End, _), metre(Part, End, _, _).
signed(Bar) :- bar_span(_, Bar, _, _, 0).
signed(1).
signed(Bar; Bar - 1) :- lane(Lane, _, Bar, _, _, _, _), lane_is(Lane, misprinted).

joinable(Bar) :-
    together(_, Bar, _, _), not misfit(Bar), not signed(Bar),
    not regular(Bar), not regular(Bar + 1), not overfull(Bar), not overfull(Bar + 1).
% In a run of short bars it is the time signature that is wrong.
join(Bar, remove_barline, halves) :- joinable(Bar), not joinable(Bar - 1), not joinable(Bar + 1).

multiple(Bar, End / Nominal) :- part_holds(_, Bar, End, Nominal), End > Nominal, End \ Nominal = 0, End <= 4 * Nominal.
uncut(Bar, Bars) :- multiple(Bar, Bars), part_holds(_, Bar, End, Nominal), End != Bars * Nominal.
uncut(Bar, Bars) :- multiple(Bar, Bars), lane(_, _, Bar, _, _, End, Nominal), End > Bars * Nominal.
uncut(Bar, Bars) :-
    multiple(Bar, Bars), lane(Lane, _, Bar, _, _, _, _), lane_is(Lane, sounding), Cut = 1..Bars - 1, not clear_at(Lane, Cut).
split(Bar, Bars, add_barlines(count(Bars, "bar")), several(count(Bars, "bar"))) :-
    multiple(Bar, Bars), not uncut(Bar, Bars), not free(Bar), not run(Bar, _).
