%*
name = "compare-notes"
kind = "library"
summary = "Differences of pitch and rhythm between two versions, and those that merely follow from another."
imports = ["compare-pairs"]

[messages]
notes_missing = "{0} are missing in {1}: {2}"
carried = "{0} in A, {1} in B, here and later in the bar"
transposed = "{0} in A, {1} in B, where {2} would match"
respelt = "{0} in A is spelt {1} in B"
shifted = "{0} are {1} in B"
length = "{0} is {1} in A, {2} in B"
moved = "{0} comes {1} in B"
all_moved = "{0} come {1} in B"
rhythm = "A has {0}; B has {1}"
tied_otherwise = "{0} lasts as long in both, but is written with other ties"
doubled = "{0} has a head for each voice only in {1}"
hidden = "only {1} has a hidden {0}"
all_hidden = "only {1} has {0}, which are hidden"
rewritten = "the notes are quite different"
all_rewritten = "the notes are quite different, up to {0}"
*%

head(X) :- pitch(X, _, _).
played(X) :- head(X), not family(X, cue).

% Pitch. A transposing part may well spell a sound otherwise.
apart(X, Y, Theirs - Ours, High - Low) :- pair(X, Y), pitch(X, Ours, Low), pitch(Y, Theirs, High).
% Joined first and compared after: given one variable for both sides, the grounder pairs all heads that agree in it.
as_written(X, A, B, KeyA, KeyB, Theirs - Ours) :- pair(X, Y), written(X, A, KeyA, Ours), written(Y, B, KeyB, Theirs).
written_apart(X) :- as_written(X, _, _, _, _, By), By != 0.
repitched(X, accidental) :- apart(X, _, 0, Cents), |Cents| > 1.
repitched(X, pitch) :- apart(X, _, Steps, Cents), Steps != 0, |Cents| > 1.
repitched(X, spelling) :- apart(X, _, Steps, Cents), Steps != 0, |Cents| <= 1, not written_apart(X).

% Rhythm. Files round the lengths in odd tuplets, which a grain allows for.
timing(X, Y, Start - From, End - Start - To + From) :- pair(X, Y), head(X), at(X, From, To), at(Y, Start, End).
resized(X) :- timing(X, _, _, By), grain(Grain), |By| > Grain.
displaced(X, By) :- timing(X, _, By, _), grain(Grain), |By| > Grain.
retimed(X) :- resized(X).
retimed(X) :- displaced(X, _).

% A sound that both versions have, whatever heads they write it with.
sound(X, Side, (Line, Cents, Start, End)) :-
    tone(X, Start, End), pitch(X, _, Cents), item(X, Side, _, _, _), in_line(X, Line).
heard(Side, Sound) :- sound(_, Side, Sound).
in_both(X) :- sound(X, Side, Sound), other(Side, Other), heard(Other, Sound).
has_ties(Sound) :- sound(X, _, Sound), tone(X, Start, End), at(X, From, To), End - Start > To - From.
retied(X, Sound) :- in_both(X), sound(X, _, Sound), has_ties(Sound), retimed(X).
retied(X, Sound) :- in_both(X), sound(X, _, Sound), has_ties(Sound), lacks(_, X), not doubles(X).
retied_later(X) :- retied(X, Sound), retied(Y, Sound), at(X, Late, _), at(Y, Early, _), (Early, Y) < (Late, X).
looks(X, notation, tied_otherwise(pitch(X))) :- retied(X, _), not retied_later(X).
written_as(X, Side, (P, Cents, From, To)) :- item(X, Side, _, P, _), pitch(X, _, Cents), at(X, From, To), From < To.
kept(Side, Head) :- written_as(X, Side, Head), paired(X), in_both(X).
doubles(X) :- written_as(X, Side, Head), kept(Side, Head), lacks(_, X), in_both(X).
looks(X, notation, doubled(pitch(X), Side)) :- doubles(X), item(X, Side, _, _, _).

% Hidden notes serve playback, or hold a slur.
unanswered(X) :- played(X), lacks(_, X), not retied(X, _), not doubles(X), not elsewhere(X).
hidden(X) :- unanswered(X), shape(X, "none").
looks(X, notation, hidden(pitch(X), Side)) :- hidden(X), item(X, Side, _, _, _).
run(X, notation, 2, all_hidden(these(note), Side)) :- hidden(X), item(X, Side, _, _, _).
lost(X) :- unanswered(X), not hidden(X).
stretched(X) :- resized(X), not retied(X, _).

% What happens to the first of tied heads happens to all.
tied(X, Y) :- family(Tie, tie), on(Tie, X), to(Tie, Y), not loose(Tie, _).
follows(X, Y) :- tied(X, Y), repitched(X, Kind), repitched(Y, Kind).
follows(X, Y) :- tied(X, Y), lost(X), lost(Y).

% An accidental holds to the end of the bar, and a key signature for every note that has none.
inflected(X, (P, Staff, Steps, Ours, Theirs), Time) :-
    repitched(X, accidental), item(X, _, _, P, Staff), at(X, Time, _), pair(X, Y),
    pitch(X, Steps, Ours), pitch(Y, _, Theirs).
signed(X) :- pair(X, Y), printed(X), printed(Y).
first_inflected(Place, First) :- inflected(_, Place, _), First = #min { Time : inflected(_, Place, Time) }.
carries(X, Y) :-
    first_inflected(Place, First), inflected(X, Place, First), inflected(Y, Place, Late), First < Late, not signed(Y).
follows(X, Y) :- carries(X, Y).
by_key(X) :- repitched(X, accidental), as_written(X, Ours, Theirs, Ours, Theirs, 0).
consequent(Y) :- follows(_, Y).
with(X, Y) :- follows(X, Y).

replaced(X) :- repitched(X, pitch), stretched(X).
differs(X, note, changed(note(X), note(Y))) :- replaced(X), pair(X, Y).
new_pitch(X, Y, Kind) :- repitched(X, Kind), pair(X, Y), not consequent(X), not by_key(X), not replaced(X).
differs(X, Kind, transposed(pitch(X), pitch(Y), as_in(X, Y))) :- new_pitch(X, Y, Kind), written_apart(X).
plainly(X, Y, Kind) :- new_pitch(X, Y, Kind), not written_apart(X).
differs(X, pitch, changed(pitch(X), pitch(Y))) :- plainly(X, Y, pitch).
differs(X, spelling, respelt(letter(X), letter(Y))) :- plainly(X, Y, spelling).
differs(X, accidental, changed(letter(X), letter(Y))) :- plainly(X, Y, accidental), not carries(X, _).
differs(X, accidental, carried(letter(X), letter(Y))) :- plainly(X, Y, accidental), carries(X, _).
run(X, Kind, 3, shifted(these(note), interval(Steps, Cents))) :-
    new_pitch(X, Y, Kind), apart(X, Y, Steps, Cents), Kind != spelling.
run(X, Kind, 2, changed(pitches(a), pitches(b))) :- plainly(X, _, Kind), Kind != accidental.

% A note that is cut shorter to make room for others is a change of rhythm, together with them.
ends_apart(P, Staff, Ours, Theirs) :-
    stretched(X), pair(X, Y), item(X, _, _, P, Staff), at(X, _, Ours), at(Y, _, Theirs).
room(P, Staff, a, Ours, Theirs) :- ends_apart(P, Staff, Ours, Theirs), Ours < Theirs.
room(P, Staff, b, Theirs, Ours) :- ends_apart(P, Staff, Ours, Theirs), Ours > Theirs.
fills(X) :-
    lost(X), item(X, Side, note, P, Staff), at(X, From, To), room(P, Staff, Side, Short, Long),
    Short <= From, To <= Long.
differs(X, rhythm, length(pitch(X), value(X), value(Y))) :- stretched(X), pair(X, Y), not replaced(X).
differs(X, rhythm, missing(note(X), Side)) :- fills(X), lacks(Side, X).
run(X, rhythm, 2, rhythm(notes(a), notes(b))) :- stretched(X).
run(X, rhythm, 2, rhythm(notes(a), notes(b))) :- fills(X).

gone(X, Family, Side) :- lost(X), family(X, Family), lacks(Side, X), not fills(X), not consequent(X).
differs(X, Family, missing(note(X), Side)) :- gone(X, Family, Side).
run(X, Family, 2, notes_missing(these(Family), Side, pitches(Other))) :- gone(X, Family, Side), other(Side, Other).

% Whatever comes after a note of another length, or a missing one, moves with it.
upset(P, Staff, Time) :- stretched(X), item(X, _, _, P, Staff), at(X, Time, _).
upset(P, Staff, Time) :- lost(X), item(X, _, note, P, Staff), at(X, Time, _).
first_upset(P, Staff, First) :- upset(P, Staff, _), First = #min { Time : upset(P, Staff, Time) }.
pushed(X) :-
    displaced(X, _), pair(X, Y), at((X; Y), Time, _), item(X, _, _, P, Staff),
    first_upset(P, Staff, First), First <= Time.
slid(X, By) :- displaced(X, By), not pushed(X), not retied(X, _).
differs(X, rhythm, moved(pitch(X), delay(By))) :- slid(X, By).
run(X, rhythm, 2, all_moved(these(note), delay(By))) :- slid(X, By).
other_rhythm(P, Staff) :- upset(P, Staff, _).
other_rhythm(P, Staff) :- displaced(X, _), item(X, _, _, P, Staff).

% Where most notes differ, and not all by one interval, the single differences tell nothing.
touched(P, X) :- repitched(X, pitch), in(X, P).
touched(P, X) :- lost(X), in(X, P).
leap(P, Steps) :- repitched(X, pitch), in(X, P), apart(X, _, Steps, _).
leap(P, Side) :- lost(X), in(X, P), lacks(Side, X).
rewritten(P) :-
    heads(P, A, B), A > 0, B > 0, #count { Leap : leap(P, Leap) } > 2,
    Count = #count { X : touched(P, X) }, Count >= 6, 3 * Count > A + B.
difference(X, passage, rewritten) :- rewritten(P), item(X, a, bar, P, _).
run(X, passage, 2, all_rewritten(last_bar)) :- difference(X, passage, _).
with(X, Y) :- difference(X, passage, _), in(X, P), touched(P, Y).
