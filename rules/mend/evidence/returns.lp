%*
name = "mend-returns"
kind = "mending-evidence"
summary = "Music repeats itself, so the right rhythm usually stands somewhere else too."
imports = ["mend-ranking"]
example = "C2 D3 E F2 | C2 D2 E F2 | G8"
inputs = """
heard(R, How, Count, Where, Distance): so many voices that add up have this rhythm, with the same notes, shape or only
rhythm, as How says; the nearest is so many bars away. cell(R, N, Count): the part has the Nth pair of notes so often.
one_note_more(P, Where): a voice that adds up is the same but for one more note."""

[messages]
same_notes = "{0} has the same notes in this rhythm"
same_shape = "{0} has the same figure in this rhythm"
same_rhythm = "{0} has this rhythm"
same_rhythm_often = "this rhythm occurs {0} times elsewhere"
one_more = "a note is probably missing, since {0} is the same with one note more"
*%

#defined heard/5. #defined cell/3. #defined one_note_more/2.

% Two notes are no figure.
figure_long(R) :- repair_of(R, P, _, _), 3 { item(P, _, _) }.
quoted(R, Where) :- heard(R, notes, _, Where, _), figure_long(R).
echoed(R, Where) :- heard(R, shape, _, Where, _), figure_long(R), not quoted(R, _).

cue(R, same_notes, all) :- quoted(R, _).
cue(R, same_shape, all) :- echoed(R, _).
cue(R, same_rhythm, all) :- heard(R, rhythm, _, _, _).
cue(R, same_rhythm_near, all) :- heard(R, rhythm, _, _, Distance), bound(near, Most), Distance <= Most.
cue(R, same_rhythm_often, all) :- heard(R, rhythm, Count, _, _), bound(often, Least), Count >= Least.
cue(R, new_cell, N) :- cell(R, N, 0).
cue(R, rare_cell, N) :- cell(R, N, Count), bound(often, Least), Count < Least.

% A second voice may stop early, so it is changed only by a dot, and only where the result is known from nearby.
dot_alone(R) :- repair_of(R, P, Size, _), edit_size(lost_dot, Size), edited(R, I, add_dot), item(P, I, note), not cue(R, astray, _).
proved(R) :- dot_alone(R), quoted(R, _).
proved(R) :-
    dot_alone(R), cue(R, same_rhythm_near, all), figure_long(R), edited(R, I, _), repair_of(R, P, _, _), item(P, I + 1, _).

objection(P, one_more(Where)) :- one_note_more(P, Where), 3 { item(P, _, _) }.
cue(R, note_missing, all) :- objection(P, one_more(_)), repair_of(R, P, _, _), not quoted(R, _).

reason(R, 2, same_notes(Where)) :- quoted(R, Where).
reason(R, 2, same_shape(Where)) :- echoed(R, Where).
only_rhythm(R, Count, Where) :- heard(R, rhythm, Count, Where, _), not quoted(R, _), not echoed(R, _).
reason(R, 4, same_rhythm(Where)) :- only_rhythm(R, 1, Where), not heard(R, rhythm, _, _, 0).
reason(R, 4, same_rhythm_often(Count)) :- only_rhythm(R, Count, _), Count > 1.
