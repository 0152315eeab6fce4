%*
name = "compare-form"
kind = "library"
summary = "Differences in bars, barlines, repeats, keys and metres between two versions."
imports = ["compare-notes"]

[messages]
bar_missing = "this bar is missing in B"
bars_missing = "{0}, up to {1}, are missing in B"
bar_added = "B has a further bar {0}: its {1}"
bars_added = "B has {0} more {1}: its {2}"
split = "the barline after this bar is missing in B"
joined = "B has a barline within this bar"
rebarred = "B has {0} as many bars for the same music, up to {1}"
*%

differs(X, bar, bar_missing) :- item(X, a, bar, P, _), bars(P, _, 0).
run(X, bar, 2, bars_missing(bar_count(a), last_bar)) :- item(X, a, bar, P, _), bars(P, _, 0).
differs(X, bar, bar_added(before, bars(b))) :- item(X, b, bar, P, _), bars(P, 0, _).
run(X, bar, 2, bars_added(bar_count(b), before, bars(b))) :- item(X, b, bar, P, _), bars(P, 0, _).

differs(X, barline, split) :- item(X, a, bar, P, _), bars(P, 2, 1).
run(X, barline, 3, rebarred(half, last_bar)) :- item(X, a, bar, P, _), bars(P, 2, 1).
differs(X, barline, joined) :- item(X, a, bar, P, _), bars(P, 1, 2).
run(X, barline, 3, rebarred(twice, last_bar)) :- item(X, a, bar, P, _), bars(P, 1, 2).

% A closing barline moves on with the bars that are added or cut, and a piece repeats from its start without a sign.
bar_sign(X, Family) :- family(X, Family), Family = (barline; repeat).
implied(X) :- bar_sign(X, barline), in(X, P), lone(P + 1).
implied(X) :- bar_sign(X, barline), in(X, P), bars(P, A, B), A != B.
implied(X) :- bar_sign(X, repeat), value(X, "the start of a repeat"), at(X, 0, _), across_formats(X).
odd(X, Family, missing(name(X), Side)) :- bar_sign(X, Family), lacks(Side, X), not implied(X).
odd(X, Family, changed(name(X), name(Y))) :-
    bar_sign(X, Family), pair(X, Y), value(X, Ours), value(Y, Theirs), Ours != Theirs.
differs(X, repeat, Message) :- odd(X, repeat, Message).
differs(X, barline, Message) :- odd(X, barline, Message), not repeat_beside(X).
repeat_beside(X) :- bar_sign(X, barline), in(X, P), odd(Y, repeat, _), in(Y, Q), Q = (P; P + 1).

% A transposing part may take the easier of two keys that sound alike, and horns and trumpets do without one.
transposing(X) :- pair(X, Y), key(X, Ours, Low), key(Y, Theirs, High), Ours - Low != Theirs - High.
suits(X) :- transposing(X), pair(X, Y), key(X, _, Ours), key(Y, _, Theirs), (Ours - Theirs) \ 12 = 0.
suits(X) :- transposing(X), pair(X, Y), key((X; Y), 0, Sounding), Sounding != 0, in_part_file(X).
difference(X, Family, changed(name(X), name(Y))) :- pair(X, Y), family(X, Family), Family = (key; metre), not suits(X).
