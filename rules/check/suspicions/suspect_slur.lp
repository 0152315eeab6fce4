%*
name = "suspect-slur"
kind = "check"
summary = "A slur is probably missing, or ends on the wrong note."
severity = "info"
imports = ["marking-twins", "floods"]
what = """
The same notes or the same rhythm stand elsewhere with one slur more, or with one end of a slur on another note; so may
the like beamed groups beside it. Or the score does something here that it rarely does: two slurs meet or
end on one note, or a grace note has none."""
why = "Slurs are the marks most often lost or misplaced in copying."
fix = "Compare the slur with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. slur(8*N,8*N+3,solid) :- N=0..1.',
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. slur(8*N,8*N+3,solid) :- N=0..1. slur(16,18,solid).',
    'note(N,"P1",1,4*N,4) :- N=0..2. slur(0,1,solid). slur(1,2,solid).',
]
passes = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. slur(8*N,8*N+3,solid) :- N=0..2.',
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. slur(0,3,solid).',
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..32. slur(2*N,2*N+2,solid) :- N=0..15.',
]

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
missing = "this passage is slurred in {0}, but not here"
extra = "this passage has no such slur in {0}"
starts = "this slur starts on another note in {0}"
ends = "this slur ends on another note in {0}"
chained = "one slur ends on this note and the next starts on it, which is rare in this score"
nested = "a slur from {0} ends on the same note as a shorter one, which is rare in this score"
bare_grace = "this grace note has no slur, and {0} of the part's {1} have one"
add = "slur {0} from here"
add_onward = "slur from here into the next bar"
remove = "remove it"
start_earlier = "start it {0} earlier"
start_at = "start it on note {0} of this bar"
end_at = "end it on note {0} of this bar"
end_later = "end it {0} later"
start_before = "start it before this bar"
end_after = "carry it into the next bar"
part_them = "move one of the two ends by a note"
end_sooner = "look for an earlier end of the longer one"
slur_grace = "slur it to its main note"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-slur").
aspect(slur).

% A slur that is missing across a barline is named where it would start.
clue(Note, marking, twin, Force, missing(Where)) :- differs(Note, none, over(First, _, _), _, Twins, Force), heard(Twins, Where), First > 0.
clue(Note, marking, twin, Force, extra(Where)) :- differs(Note, over(First, _, _), none, _, Twins, Force), heard(Twins, Where), First > 0.
clue(Note, marking, twin, Force, starts(Where)) :- differs(Note, over(_, Last, _), over(_, Last, _), _, Twins, Force), heard(Twins, Where).
clue(Note, marking, twin, Force, ends(Where)) :- differs(Note, over(First, _, _), over(First, _, _), _, Twins, Force), heard(Twins, Where).

% Whether a slur crosses a barline depends on what lies beyond it.
crossing(Has, Instead, Setting, before) :- change(Has, Instead, Setting), Has = over(First, _, _), Instead = over(From, _, _), First * From = 0, First != From.
crossing(Has, Instead, Setting, after) :-
    change(Has, Instead, Setting), Has = over(_, Last, Chords), Instead = over(_, To, _), Last != To, Chords + 1 = (Last; To).
leaning(Has, Instead, Setting, beyond, -12) :- crossing(Has, Instead, Setting, before), Setting = setting(_, 0, _).
leaning(Has, Instead, Setting, beyond, -12) :- crossing(Has, Instead, Setting, after), Setting = setting(_, _, 0).

% An end slips by one note, and more often inwards than outwards.
longer(Note, Last - First - To + From) :- differs(Note, over(First, Last, _), over(From, To, _), _, _, _).
besides(Note, marking, slipped, 10) :- longer(Note, -1).
besides(Note, marking, slipped, 4) :- longer(Note, 1).
% A slur that spans just its beam is where a copyist would expect it.
with_beam(From; To) :- slur_of(From, To, Part, _, _), beam_group(From, To, Part, _, _, _, _).
besides(Note, marking, with_beam, -6) :- longer(Note, _), with_beam(Note).

slur_of(From, To, Part, Start, End) :- span(slur, From, To, Part, Start, End), From != open, To != open, Start < End.
meeting(Note, Part, Time, From, To) :-
    span(slur, From, Note, Part, Start, Time), span(slur, Note, To, Part, Time, End), From != open, To != open, Start < Time, Time < End.
clue(Note, marking, chained, 54, chained) :- meeting(Note, _, _, From, _), not grace(From, _).
stands(Note, Part, Time) :- meeting(Note, Part, Time, _, _).
usual(chained, 3).

nested(Note, Part, Time, Outer, Start) :-
    slur_of(Outer, Note, Part, Start, Time), slur_of(_, Note, Part, Later, Time), Start < Later.
clue(Note, marking, nested, 52, nested(at(Start))) :- nested(Note, _, _, _, Start).
shown_by(Note, marking, nested, at(Outer, Part, Start)) :- nested(Note, Part, _, Outer, Start).
stands(Note, Part, Time) :- nested(Note, Part, Time, _, _).
usual(nested, 3).

first_grace(Note, Part, Time) :- grace(Note, 1), line_event(Note, _, Part, Time, _, grace, _).
slurred_grace(Note, Part) :- first_grace(Note, Part, _), under_slur(Note, _, _).
slurred_grace(Note, Part) :- first_grace(Note, Part, _), span((slur; tie), Note, _, _, _, _).
graces(Part, Slurred, All) :-
    first_grace(_, Part, _), Slurred = #count { Note : slurred_grace(Note, Part) }, All = #count { Note : first_grace(Note, Part, _) }.
clue(Note, marking, grace, 52 * Slurred / (All + 1), bare_grace(Slurred, All)) :-
    first_grace(Note, Part, _), not slurred_grace(Note, Part), graces(Part, Slurred, All).
stands(Note, Part, Time) :- first_grace(Note, Part, Time).

advice(Note, add(count(Last - First + 1, "note"))) :- differs(Note, none, over(First, Last, Chords), _, _, _), Last <= Chords.
advice(Note, add_onward) :- differs(Note, none, over(_, Last, Chords), _, _, _), Last > Chords.
advice(Note, remove) :- differs(Note, _, none, _, _, _).
advice(Note, start_earlier(count(First - From, "note"))) :- differs(Note, over(First, _, _), over(From, _, _), _, _, _), 0 < From, From < First.
advice(Note, start_before) :- differs(Note, over(First, _, _), over(0, _, _), _, _, _), First > 0.
advice(Note, start_at(From)) :- differs(Note, over(First, _, _), over(From, _, _), _, _, _), From > First.
advice(Note, end_at(To)) :- differs(Note, over(_, Last, _), over(_, To, _), _, _, _), To < Last.
advice(Note, end_later(count(To - Last, "note"))) :- differs(Note, over(_, Last, _), over(_, To, Chords), _, _, _), Last < To, To <= Chords.
advice(Note, end_after) :- differs(Note, over(_, Last, _), over(_, To, Chords), _, _, _), Last < To, To > Chords.
finding_suggestion("suspect-slur", Note, Advice) :- reported(Note, _, _), counted(Note, _, twin, _, _), advice(Note, Advice).
cure(chained, part_them; nested, end_sooner; grace, slur_grace).
finding_suggestion("suspect-slur", Note, Advice) :- leading(Note, _, Kind, _), cure(Kind, Advice), not counted(Note, _, twin, _, _).

% A slur with one end has a check of its own.
loose(Part, Staff, Bar) :- span(slur, Note, open, Part, _, _), written(Note, Part, Staff, _, Bar, _, _, _).
loose(Part, Staff, Bar) :- span(slur, open, Note, Part, _, _), written(Note, Part, Staff, _, Bar, _, _, _).
consequence(Note) :- loose(Part, Staff, Bar), best(Note, _, _), written(Note, Part, Staff, _, Bar, _, _, _).
