%*
name = "empty-bars"
kind = "check"
summary = "Bars hold neither notes nor rests."
severity = "warning"
what = """
No part writes anything here, and no multi-bar rest or bar repeat covers it. A single part's empty bars count if it
writes rests for its other silent bars, or has rests and few empty bars; bar-length names one that stands alone.
A single one at the very end is an info."""
why = "The music may be lost. Programs differ on whether such a bar takes any time."
fix = "Write the notes or a bar's rest, or delete the bar."
fails = ['note(a,p,1,0,16). note(b,p,1,48,16). bar(p,1,"1",0,16). bar(p,2,"2",16,32). bar(p,3,"3",32,48). bar_filled(p,(2;3),0).']
passes = ["note(a,p,1,0,16). rest(r,p,1,16,16). note(b,p,1,32,16)."]

[messages]
all_empty = "nothing is written here, neither notes nor rests, for {0}"
*%

unfilled(Part, Bar, Start) :- bar_length(Part, Bar, Start, 0, _), bar_content(Part, Bar, Start, 0, 0), not bar_gap(Part, Bar, _).
covered(Part, Bar) :- unfilled(Part, Bar, _), multi_rest(Part, First, Bars), First <= Bar, Bar - First < Bars.
covered(Part, Bar) :- unfilled(Part, Bar, _), bar_repeat(Part, Bar, _).
empty(Part, Bar, Start) :- unfilled(Part, Bar, Start), not covered(Part, Bar).
all_empty(Bar) :- empty(_, Bar, _), empty(Part, Bar, _) : part(Part, _, _, _).

writes_rests(Part) :- empty(Part, _, _), bar_content(Part, _, _, 0, Rests), Rests > 0.
writes_rests(Part) :- empty(Part, _, _), rest(_, Part, _, _, _), #count { Bar : empty(Part, Bar, _) } <= 4.
blank(Part, Bar, Start) :- all_empty(Bar), part(Part, 1, _, _), empty(Part, Bar, Start).
blank(Part, Bar, Start) :- empty(Part, Bar, Start), writes_rests(Part), not all_empty(Bar), empty(Part, (Bar - 1; Bar + 1), _).

run(Part, Start, Bar, 1) :- blank(Part, Bar, Start), not blank(Part, Bar - 1, _).
run(Part, Start, Bar + 1, Bars + 1) :- run(Part, Start, Bar, Bars), blank(Part, Bar + 1, _).

finding("empty-bars", Part, Start, all_empty(count(Bars, "bar")), at(Start)) :- run(Part, Start, Last, Bars), not blank(Part, Last + 1, _).
minor("empty-bars", at(Start)) :- run(Part, Start, Last, 1), bar_count(Part, Last, _).
