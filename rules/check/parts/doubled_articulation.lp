%*
name = "doubled-articulation"
kind = "check"
summary = "Parts that play the same bar have different slurs or articulation."
severity = "info"
imports = ["floods"]
what = """
Two parts play a whole bar in unison or octaves. One alone lacks the other's slurs, staccatos, accents or tenutos, or
has them otherwise than two that agree. Singers are left alone, and so are two parts that differ in this more than once
and in more than a fifth of such bars. A part with no slur at all counts unless that is so in about a third of them,
and two such parts count against four."""
why = "A sign that the copyist left out of one part blurs the line."
fix = "Copy the signs, unless the instruments call for different ones."
fails = [
    "note(10*P+N,P,1,8*N,8) :- P=1..2, N=0..1. slur(10,11,solid).",
    "resolution(16). note(10*P+N,P,1,4*N,4) :- P=1..2, N=0..7. slur(10,11,solid). slur(20,22,solid). slur(14,17,solid).",
    "note(10*P+N,P,1,8*N,8) :- P=1..6, N=0..1. slur(10*P,10*P+1,solid) :- P=1..4.",
]
passes = [
    "note(10*P+N,P,1,8*N,8) :- P=1..2, N=0..1. slur(10,11,solid). slur(20,21,solid).",
    "note(10*P+N,P,1,8*N,8) :- P=1..4, N=0..1. slur(10*P,10*P+1,solid) :- P=1..2.",
    "resolution(16). note(10*P+N,P,1,8*N,8) :- P=1..2, N=0..3. slur(10,11,solid). slur(12,13,solid).",
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
lacking = "doubles {0}, but lacks its {1}"
otherwise = "doubles {0}, but has its {1} elsewhere"
flooded = "of {0} places, only the likeliest are listed"
*%

% Several signs may stand for one way of playing.
compared("slur", slur, "slurs"; "staccato", short, "staccato"; "staccatissimo", short, "staccato"; "accent", accent, "accents";
    "strong-accent", accent, "accents"; "tenuto", tenuto, "tenuto").

alone(Part, Other, Sign, Time, Own, Against) :-
    compared(Sign, _, _), doubled_marks(Part, Other, Sign, Time, Notes, Own, Theirs, 1, Against, Agreed, Differed), Notes > 1, Theirs > 0,
    4 * Differed <= Agreed, not part_family(Part, voice), not part_family(Other, voice).
alone(Part, Other, Sign, Time, 0, Against) :-
    compared(Sign, _, _), doubled_marks(Part, Other, Sign, Time, Notes, 0, _, 1, Against, _, 1), Notes > 1,
    not part_family(Part, voice), not part_family(Other, voice).
% Bows and breaths may well divide a line differently, but they do not make it detached in one part and legato in another.
unslurred(Part, Other, Time, With, Against, Agreed) :-
    doubled_marks(Part, Other, "slur", Time, Notes, 0, _, With, Against, Agreed, _), Notes > 1, not part_family(Part, voice), not part_family(Other, voice).
seldom_unslurred(Part, Other) :- unslurred(Part, Other, _, _, _, Agreed), 2 * Count <= Agreed + 2, Count = #count { Time : unslurred(Part, Other, Time, _, _, _) }.
alone(Part, Other, "slur", Time, 0, Against) :- unslurred(Part, Other, Time, With, Against, _), 3 * With <= Against + 2, seldom_unslurred(Part, Other).
has_other_sign(Part, Sign, Time) :-
    alone(Part, Other, Sign, Time, _, _), compared(Sign, Way, _), compared(Its, Way, _), Its != Sign, doubled_marks(Part, Other, Its, Time, _, Own, 0, _, _, _, _), Own > 0.

odd(Part, Time, lacking(part(Other), Name)) :- alone(Part, Other, Sign, Time, 0, _), compared(Sign, _, Name), not has_other_sign(Part, Sign, Time).
odd(Part, Time, otherwise(part(Other), Name)) :- alone(Part, Other, Sign, Time, Own, Against), Own > 0, Against > 1, compared(Sign, _, Name).

finding("doubled-articulation", Part, Time, Message, (Part, Time)) :- odd(Part, Time, Message), Message <= Other : odd(Part, Time, Other).
% The more the two agree elsewhere, and the more parts stand against it, the likelier it is a slip.
likely(Part, Time, 20 + 50 * Agreed / (Agreed + Differed) + 20 * Against / (With + Against)) :-
    alone(Part, Other, Sign, Time, _, _), doubled_marks(Part, Other, Sign, Time, _, _, _, With, Against, Agreed, Differed).
finding_rank("doubled-articulation", (Part, Time), Rank) :- odd(Part, Time, _), Rank = #max { Each : likely(Part, Time, Each) }.
