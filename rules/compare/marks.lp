%*
name = "compare-marks"
kind = "library"
summary = "Differences in ties, slurs, signs and words between two versions, unless a changed note accounts for them."
imports = ["compare-notes"]

[messages]
all_changed = "{0} in A, {1} in B, {2}"
mark_moved = "{0} stands on {1} in A, on {2} in B"
marks_moved = "{0} stand on other beats in B"
start = "{0} that ends on {1} starts on {2} in A, on {3} in B"
end = "{0} that starts on {1} ends on {2} in A, on {3} in B"
stray = "only {0} has the {1} of {2}, without its {3}"
no_end = "{0} has no {1} in {2}"
*%

mark(tie; slur; slide; articulation; ornament; fermata; fingering; dynamic; hairpin; pedal; words; tempo; lyric; harmony).
mark(rehearsal; jump; ottava; beam).
marking(X, Family) :- family(X, Family), mark(Family).

% A sign goes with its notes, and a line with the bar that it leads to.
standing(X) :- on(X, Head), paired(Head).
standing(X) :- on(X, Rest), family(Rest, rest), not other_rhythm(P, Staff), item(Rest, _, _, P, Staff).
explained(X) :- on(X, _), not standing(X).
explained(X) :- to(X, Head), lacks(_, Head), not doubles(Head).
explained(X) :- ends_in(X, P), lone(P).
explained(X) :- loose(X, end), in(X, P), lone(P + 1).
explained(X) :- loose(X, start), in(X, P), lone(P - 1).
explained(X) :- elsewhere(X), marking(X, _).
explained(X) :- family(X, beam), item(X, _, _, P, Staff), other_rhythm(P, Staff).
explained(X) :- family(X, beam), on(X, Head), in_both(Head), in(X, P), retied(Y, _), in(Y, P).

% Some formats cannot set the tempo without printing it.
explained(X) :- metronome(X, Rate, Rate), Rate > 0, across_formats(X).

% Two voices have a sign each where a chord has one.
sign(X, Side, (Family, P, From, To, Value)) :-
    marking(X, Family), item(X, Side, _, P, _), at(X, From, To), value(X, Value).
shown(Side, Sign) :- sign(X, Side, Sign), paired(X).
regrouped(P, Time) :- stems(P, Time, a, Ours), stems(P, Time, b, Theirs), Ours != Theirs.
explained(X) :-
    lacks(Side, X), sign(X, _, Sign), shown(Side, Sign), in(X, P), at(X, Time, _),
    regrouped(P, Time), not family(X, tie).

% A tie needs one pitch at both ends, and is no difference where both versions hold the note as long.
broken(Line, Steps, (From; To)) :-
    repitched(X, Kind), Kind != spelling, in_line(X, Line), at(X, From, To), pair(X, Y), pitch((X; Y), Steps, _).
broken(Line, Steps, (From; To)) :- lost(X), in_line(X, Line), at(X, From, To), pitch(X, Steps, _).
tie_joins(X, Steps, To) :- family(X, tie), on(X, Head), at(Head, _, To), pitch(Head, Steps, _), not loose(X, start).
tie_joins(X, Steps, From) :- family(X, tie), on(X, Head), at(Head, From, _), pitch(Head, Steps, _), loose(X, start).
explained(X) :- tie_joins(X, Steps, Time), in_line(X, Line), broken(Line, Steps, Time).
explained(X) :- family(X, tie), on(X, Head), in_both(Head), not loose(X, _), lacks(_, X).
completes(Z, X) :-
    family(X, tie), loose(X, start), lacks(_, X), on(X, Head), partner(Head, Twin), to(Z, Twin),
    family(Z, tie), lacks(_, Z).
explained(X) :- completes(_, X).
said(Z, tie, no_end(name(Z), start, Side)) :- completes(Z, _), lacks(Side, Z), not explained(Z).

unmatched(X, Family, Side) :- marking(X, Family), lacks(Side, X), not explained(X), not completes(X, _).
said(X, Family, stray(Side, Only, name(X), End)) :-
    unmatched(X, Family, Other), other(Side, Other), loose(X, End), opposite(End, Only).
opposite(start, end). opposite(end, start).

% A word may stand for a hairpin.
gradual("cresc"; "crescendo"; "decresc"; "decrescendo"; "dim"; "dimin"; "diminuendo").
worded(Word, Other, P, Time) :-
    unmatched(Word, dynamic, Side), other(Side, Other), value(Word, Text), gradual(Text),
    in(Word, P), starts(Word, Time).
instead(X, Word) :- unmatched(X, hairpin, Side), in(X, P), starts(X, Time), worded(Word, Side, P, Time).
said(X, hairpin, changed(whole(X), name(Word))) :- instead(X, Word), lacks(b, X).
said(X, hairpin, changed(name(Word), whole(X))) :- instead(X, Word), lacks(a, X).
with(X, Word) :- instead(X, Word).

absent(X, Family, Side) :- unmatched(X, Family, Side), not loose(X, _), not instead(X, _), not instead(_, X).
said(X, Family, missing(whole(X), Side)) :- absent(X, Family, Side).
run(X, Family, 2, all_missing(these(Family), Side)) :- absent(X, Family, Side).

both(X, Y, Family) :- pair(X, Y), marking(X, Family), not explained(X), not explained(Y).
reworded(X) :- both(X, Y, _), value(X, Ours), value(Y, Theirs), Ours != Theirs.
said(X, Family, changed(whole(X), whole(Y))) :- both(X, Y, Family), reworded(X).
run(X, Family, 2, all_changed(names(a), names(b), span)) :- both(X, _, Family), reworded(X).

alike(X, Y, Family) :- both(X, Y, Family), not reworded(X).
unfinished(X, End, a) :- alike(X, Y, _), loose(X, End), not loose(Y, End).
unfinished(X, End, b) :- alike(X, Y, _), loose(Y, End), not loose(X, End).
said(X, Family, no_end(name(X), End, Side)) :- unfinished(X, End, Side), family(X, Family).

% Formats differ in whether a line stops at its last note or after it, and in how finely they place a mark.
onsets_apart(X, |A - B|, |EndA - EndB|) :-
    pair(X, Y), across_formats(X), onsets_before(X, A, EndA), onsets_before(Y, B, EndB).
same_start(X) :- pair(X, Y), starts(X, Ours), starts(Y, Theirs), grain(Grain), |Ours - Theirs| <= Grain.
same_start(X) :- onsets_apart(X, 0, _).
same_end(X) :- pair(X, Y), ends(X, Ours), ends(Y, Theirs), grain(Grain), |Ours - Theirs| <= Grain.
same_end(X) :- onsets_apart(X, _, Onsets), Onsets <= 1.
placed(X, Y, Family) :- alike(X, Y, Family), Family != tie, not unfinished(X, _, _).
spans(X) :- pair(X, Y), ends(X, _), ends(Y, _), not loose(X, _).
said(X, Family, mark_moved(name(X), start(X), start(Y))) :- placed(X, Y, Family), not same_start(X), not spans(X).
run(X, Family, 2, marks_moved(these(Family))) :- placed(X, _, Family), not same_start(X), not spans(X).
said(X, Family, start(name(X), end(X), start(X), start(Y))) :-
    placed(X, Y, Family), spans(X), not same_start(X), same_end(X).
said(X, Family, changed(whole(X), whole(Y))) :- placed(X, Y, Family), spans(X), not same_start(X), not same_end(X).
at_end(X) :- placed(X, _, _), spans(X), same_start(X), not same_end(X).
said(X, Family, end(name(X), start(X), end(X), end(Y))) :- at_end(X), placed(X, Y, Family).

differs(X, Family, Message) :- said(X, Family, Message), Family != beam.
looks(X, beam, Message) :- said(X, beam, Message).
