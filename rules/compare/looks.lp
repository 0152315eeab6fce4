%*
name = "compare-looks"
kind = "library"
summary = "Where two versions write the same music otherwise: rests, clefs, stems, staves, heads, cues and courtesy accidentals."
imports = ["compare-notes"]

[messages]
rests = "the rests are written otherwise {0}"
stem = "the stem of {0} points {1} in A, {2} in B"
stems = "the stems point the other way {0}"
staff = "{0} stands on another staff in B"
staves = "{0} stand on another staff in B"
shape = "{0} has its head drawn otherwise in B"
shapes = "{0} have their heads drawn otherwise in B"
courtesy = "the accidental of {0} is printed only in {1}"
slash = "the grace note {0} has a slash only in {1}"
grace_value = "the grace note {0} has another note value in B"
graces = "{0} are written otherwise in B"
*%

looks(X, clef, changed(name(X), name(Y))) :- pair(X, Y), family(X, clef).

% Rests fill what the notes leave. A cue stands in for rests, and is what a part file is expected to add.
cued(P) :- item(_, _, cue, P, _).
free_rest(X) :- item(X, _, rest, P, Staff), not other_rhythm(P, Staff), not silent(P, Staff), not cued(P).
other_rest(X, missing(whole(X), Side)) :- free_rest(X), lacks(Side, X).
other_rest(X, changed(whole(X), whole(Y))) :-
    free_rest(X), pair(X, Y), at(X, From, To), at(Y, Start, End), grain(Grain), |From - Start| + |To - End| > 2 * Grain.
looks(X, rest, Message) :- other_rest(X, Message).
run(X, rest, 2, rests(span)) :- other_rest(X, _).
looks(X, cue, missing(note(X), Side)) :- family(X, cue), lacks(Side, X), not in_part_file(X).
run(X, cue, 2, all_missing(these(cue), Side)) :- family(X, cue), lacks(Side, X).

% A note that changes may well change its looks, and so may its neighbours under one beam.
unsettled(P, Staff) :- repitched(X, _), item(X, _, _, P, Staff).
unsettled(P, Staff) :- other_rhythm(P, Staff).
unsettled(P, Staff) :- retied(X, _), item(X, _, _, P, Staff).
unsettled(P, Staff) :- lost(X), item(X, _, _, P, Staff).
steady(X, Y) :- pair(X, Y), head(X), item(X, _, _, P, Staff), not unsettled(P, Staff), not written_apart(X).

crosses(X) :- pair(X, Y), head(X), item(X, _, _, _, Ours), item(Y, _, _, _, Theirs), Ours != Theirs.
looks(X, staff, staff(pitch(X))) :- crosses(X).
run(X, staff, 2, staves(these(note))) :- crosses(X).

turned(X, Ours, Theirs) :- steady(X, Y), stem(X, Ours), stem(Y, Theirs), Ours != Theirs, not crosses(X).
looks(X, stem, stem(pitch(X), Ours, Theirs)) :- turned(X, Ours, Theirs).
run(X, stem, 2, stems(span)) :- turned(X, _, _).

reshaped(X) :- pair(X, Y), shape(X, Ours), shape(Y, Theirs), Ours != Theirs.
looks(X, head, shape(pitch(X))) :- reshaped(X).
run(X, head, 2, shapes(these(note))) :- reshaped(X).

% A changed note or key calls for other signs on its line of the staff, in this bar and the next.
disturbed((P; P + 1), Steps \ 7) :- repitched(X, _), in(X, P), pair(X, Y), pitch((X; Y), Steps, _).
disturbed((P; P + 1), Steps \ 7) :- lost(X), in(X, P), pitch(X, Steps, _).
undisturbed(X, Y) :-
    pair(X, Y), in(X, P), pitch(X, Steps, _), not disturbed(P, Steps \ 7), bars(P, 1, 1), not lone(P - 1),
    as_written(X, _, _, Key, Key, 0), not crosses(X).
looks(X, courtesy, courtesy(letter(X), a)) :- undisturbed(X, Y), printed(X), not printed(Y).
looks(X, courtesy, courtesy(letter(X), b)) :- undisturbed(X, Y), printed(Y), not printed(X).

regraced(X, slash(pitch(X), a)) :- pair(X, Y), slash(X), not slash(Y).
regraced(X, slash(pitch(X), b)) :- pair(X, Y), slash(Y), not slash(X).
revalued(X) :- pair(X, Y), grace_value(X, Ours), grace_value(Y, Theirs), Ours != Theirs.
looks(X, notation, Message) :- regraced(X, Message).
looks(X, notation, grace_value(pitch(X))) :- revalued(X), not regraced(X, _).
run(X, notation, 2, graces(these(grace))) :- regraced(X, _).
run(X, notation, 2, graces(these(grace))) :- revalued(X).
