%*
name = "articulation-on-tie"
kind = "check"
summary = "An articulation stands on the wrong end of a tie."
severity = "info"
imports = ["floods"]
what = """
A staccato is on a note that is tied on, or an accent on one that is only held. A chord counts if all its heads are tied.
A score that does so more than `habit` times means it."""
why = "A dot shortens the end of a sound and an accent marks its start. The sign has slipped, or the tie is a slur."
fix = "Move the sign to the other end of the tie, as --unsafe-fixes does."
fails = [
    'note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). note_sign(a,"staccato").',
    'note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). note_sign(b,"accent").',
]
passes = [
    'note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). note_sign(a,"accent"). note_sign(b,"staccato").',
    'note((a;c),p,1,0,4). chord(c,a). midi(c,64). note(b,p,1,4,4). tie(a,b). note_sign(a,"staccato").',
]

[parameters.habit]
default = 6
summary = "Beyond so many places, it is the score's way of writing."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
cut_short = "this note has a staccato but is tied to the next"
not_struck = "this note has an accent but is tied from the one before"
usual = "the score often puts articulation inside ties"
flooded = "of {0} places, only the first is listed"
*%

shortens("staccato"; "staccatissimo"; "spiccato").
stresses("accent"; "strong-accent").

inside(Note, Part, Time, cut_short) :-
    span(tie, Note, To, Part, Time, Later), To != open, Time < Later, shortens(Sign), signed(Note, Part, _, Sign).
inside(Note, Part, Time, not_struck) :-
    span(tie, From, Note, Part, Earlier, Time), From != open, Earlier < Time, stresses(Sign), signed(Note, Part, _, Sign).

mate(Note, Other, Part, Fault) :-
    inside(Note, Part, _, Fault), chord_head(Note, First, Part, _, _, _, _), chord_head(Other, First, Part, _, _, _, _).
for_other_head(Note, cut_short) :- mate(Note, Other, Part, cut_short), not span(tie, Other, _, Part, _, _).
for_other_head(Note, not_struck) :- mate(Note, Other, Part, not_struck), not span(tie, _, Other, Part, _, _).
% With dots on both notes, the curve means portato.
portato(Note) :- inside(Note, Part, _, cut_short), span(tie, Note, To, Part, _, _), signed(To, Part, _, ("staccato"; "tenuto")).
misplaced(Note, Part, Time, Fault) :- inside(Note, Part, Time, Fault), not for_other_head(Note, Fault), not portato(Note).

habit(Fault) :- misplaced(_, _, _, Fault), parameter("articulation-on-tie", habit, Most), #count { Time : misplaced(_, _, Time, Fault) } > Most.

finding("articulation-on-tie", Part, Time, Fault, Note) :- misplaced(Note, Part, Time, Fault), not habit(Fault).
unchecked("articulation-on-tie", usual) :- habit(_).

remedy("articulation-on-tie", Note, unsafe, move_sign(Note, To, Sign)) :-
    misplaced(Note, Part, _, cut_short), span(tie, Note, To, Part, _, _), not span(tie, To, _, Part, _, _), signed(Note, Part, _, Sign), shortens(Sign).
remedy("articulation-on-tie", Note, unsafe, move_sign(Note, From, Sign)) :-
    misplaced(Note, Part, _, not_struck), span(tie, From, Note, Part, _, _), not span(tie, _, From, Part, _, _), signed(Note, Part, _, Sign),
    stresses(Sign), not signed(From, Part, _, Sign).
