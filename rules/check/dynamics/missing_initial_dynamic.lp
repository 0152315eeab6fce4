%*
name = "missing-initial-dynamic"
kind = "check"
summary = "A part's first note has no level."
severity = "warning"
what = """
No level is written before the part's second onset in a piece or movement. An accent such as sf is no level.
It is a warning where most parts do start with a level, another has one at this very note, and this one has no mark at all.
Otherwise it is an info, since composers often leave it open. A singer's is an info too, or nothing if no level follows."""
needs = ["dynamics"]
why = "The player has to guess how loudly to start."
fix = "Write a level at the first note. --unsafe-fixes writes the one in the option."
fails = [". . p", "sf . p", 'note(P,P,1,0,16) :- P=1..2. dynamic_mark(m,1,1,0,"f").']
passes = ["p . .", "fp . .", "r p .", ". . ."]

[parameters.level]
type = "level"
default = "mf"
summary = "The level that a fix writes."

[messages]
no_level = "the first note has no dynamic level"
*%

has_first_level(Note) :- first_note(Part, Note, Start, _, Next), line(Line, Part), level(Line, Time, _), Start <= Time, Time < Next.
unmarked(Note, Part, Start, Onset) :- first_note(Part, Note, Start, Onset, _), not has_first_level(Note).
level_in(Part, Movement) :- unmarked_part(Part), line(Line, Part), level(Line, Time, _), in_movement(Time, Movement).
unmarked_part(Part) :- unmarked(_, Part, _, _).
has_levels(Part, Start) :- unmarked(_, Part, Start, _), in_movement(Start, Movement), level_in(Part, Movement).
unmarked_singer(Note) :- unmarked(Note, Part, Start, _), not has_levels(Part, Start), part_family(Part, voice).
bare(Note, Part, Start, Onset) :- unmarked(Note, Part, Start, Onset), not unmarked_singer(Note).

starting(Start, Marked, Bare) :-
    bare(_, _, Start, _), Bare = #count { Part : bare(_, Part, Start, _) },
    Marked = #count { Part : first_note(Part, Note, Start, _, _), has_first_level(Note) }.
custom_to_mark(Start) :- starting(Start, Marked, Bare), Marked > Bare.
% A soloist who is given hairpins, or a level straight after the start, is not left to custom.
custom_to_mark(Start) :- bare(_, Part, Start, _), not part(_, 2, _, _), has_levels(Part, Start), wedge(_, Part, _, _, _, _).
custom_to_mark(0) :- bare(_, Part, 0, _), not part(_, 2, _, _), not movement(2, _, _), wedge(_, Part, _, _, _, _).
custom_to_mark(Start) :-
    bare(_, Part, Start, Onset), not part(_, 2, _, _), line(Line, Part), level(Line, Time, _), resolution(Whole), Onset < Time, Time - Onset <= Whole.

bare_first_note(Note, Part, Onset) :- bare(Note, Part, Start, Onset), custom_to_mark(Start).
bare_first_note(Note, Part, Onset) :- bare(Note, Part, Start, Onset), starting(Start, Marked, Bare), Marked >= Bare.
bare_first_note(Note, Part, Onset) :- bare(Note, Part, Start, Onset), has_levels(Part, Start).

finding("missing-initial-dynamic", Part, Onset, no_level, Note) :- bare_first_note(Note, Part, Onset).
left_out(Note) :-
    bare(Note, Part, Start, Onset), starting(Start, Marked, Bare), Marked > Bare, level(_, Onset, _),
    not part_family(Part, voice), not meaningful_mark(_, Part, _, Onset, _).
minor("missing-initial-dynamic", Note) :- bare(Note, _, _, _), not left_out(Note).

remedy("missing-initial-dynamic", Note, unsafe, add_level(Note, Level)) :-
    bare_first_note(Note, _, _), parameter("missing-initial-dynamic", level, Level).
