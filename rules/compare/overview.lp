%*
name = "compare-overview"
kind = "library"
summary = "What is said once about two versions: that they are unrelated, in other keys, or lack a part or a whole family of signs."
inputs = """
version(V), extracted(V) for a part file, other_format(V), cannot_express(V, Side, Family), holds(V, Side, Family, Count),
heads(V, InA, InB, Shared) of the aligned bars, figures(V, InA, InB, Shared) in any key, place and speed,
borrowed(V, Family, found or lacking) for marks that A prints over another part, and whether B has their like,
lone_part(Match, V, Side), line(Match, V), shift(Match, Steps, Cents), transposes(Match, Side, Steps, Cents)"""
outputs = "unrelated/1, aside/2, whole/3, remark/2"

[messages]
unrelated = "the scores are unrelated: they have next to no music in common"
part_lacking = "the part {0} is missing in {1}"
no_part_file = "no file is given for {0}"
other_key = "B sounds {0} throughout"
none_at_all = "{0} has none of the {1} of {2}"
not_encoded = "{1} are not compared, since {0} encodes none"
cut_out = "some part files have none of the tempo marks, rehearsal marks, jumps and endings that A prints over another part"
sounding = "{0} is written for another transposition in B, so sounding pitches are compared"
*%

#defined extracted/1. #defined other_format/1. #defined cannot_express/3. #defined holds/4. #defined lone_part/3.
#defined borrowed/3. #defined line/2. #defined shift/3. #defined transposes/4.

other(a, b). other(b, a).
least(V, A, Shared) :- heads(V, A, B, Shared), A <= B.
least(V, B, Shared) :- heads(V, A, B, Shared), A > B.

% A handful of notes may all be changed. Figures show a piece that is only barred otherwise, or in other note values.
related(V) :- least(V, Heads, _), Heads < 12.
related(V) :- least(V, Heads, Shared), 5 * Shared >= 2 * Heads.
related(V) :- figures(V, A, B, Shared), 4 * Shared >= A + B, Shared > 2.
unrelated(V) :- version(V), not related(V).
whole(version(V), unrelated, unrelated) :- unrelated(V).
compared(V) :- version(V), related(V).

whole(match(M), part, part_lacking(part(M), Other)) :-
    lone_part(M, V, Side), other(Side, Other), compared(V), not set_aside(M).
set_aside(M) :- lone_part(M, V, a), extracted(V).
remark(V, no_part_file(part(M))) :- lone_part(M, V, a), set_aside(M), compared(V).

whole(match(M), transposition, other_key(interval(Steps, Cents))) :-
    shift(M, Steps, Cents), Cents != 0, line(M, V), compared(V).
remark(V, sounding(part(M))) :-
    transposes(M, a, _, Ours), transposes(M, b, _, Theirs), Ours != Theirs, line(M, V), compared(V).

% A part that is simply cut out of the score has none of the marks over the top part. That is one remark, not many
% faults.
cut_out(V) :- extracted(V), compared(V), borrowed(V, _, lacking), not borrowed(V, _, found).
remark(V, cut_out) :- cut_out(V).
aside(V, borrowed) :- cut_out(V).
left_behind(V, Family) :- cut_out(V), borrowed(V, Family, _).

% Many files leave these to the engraver.
optional(stem; beam; courtesy; rest; clef; metre; cue).
only_in(V, Side, Family, Count) :-
    holds(V, Side, Family, Count), other(Side, Other), not holds(V, Other, Family, _), compared(V),
    not left_behind(V, Family).
many(V, Side, Family) :- only_in(V, Side, Family, Count), Count >= 8, Family != note.
unencoded(V, Side, Family) :- many(V, Side, Family), optional(Family), Family != cue.
unencoded(V, Side, Family) :- only_in(V, Side, Family, _), optional(Family), Family != cue, other_format(V).
unencoded(V, Side, Family) :- only_in(V, Side, Family, _), other(Side, Other), cannot_express(V, Other, Family).
remark(V, not_encoded(Other, family(Family))) :- unencoded(V, Side, Family), other(Side, Other).

whole(family(V, Side, Family), Family, none_at_all(Other, counted(Count, Family), Side)) :-
    many(V, Side, Family), holds(V, Side, Family, Count), other(Side, Other),
    not unencoded(V, Side, Family), not optional(Family).

aside(V, Family) :- unencoded(V, _, Family).
aside(V, Family) :- many(V, _, Family), not optional(Family).
