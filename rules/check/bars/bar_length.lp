%*
name = "bar-length"
kind = "check"
summary = "A bar does not add up to its time signature."
severity = "warning"
what = """
A part writes more or less in a bar than the metre gives. Left alone are upbeats and their complements at the ends
of sections, a bar split in two, cadenzas, runs of empty bars, and tuplets that are rounded by less than a 64th note.
None of these excuses a part that disagrees with the others."""
why = "Everything after it is played early or late, and the parts drift apart. It is the commonest fault of optical recognition."
fix = "Look for a missing dot, flag, rest or tuplet. If the bar is meant to be irregular, mark it as implicit."
fails = [
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,36). bar(p,3,"3",36,52).',
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,28). bar(p,3,"3",28,44).',
    'metre(p,0,4,4). metre(q,0,4,4). bar(p,1,"1",0,16). bar(q,1,"1",0,16). bar_filled(q,1,12).',
    'metre(p,0,4,4). metre(q,0,4,4). bar(p,1,"1",0,16). bar(q,1,"1",0,16). bar_filled(q,1,0).',
]
passes = [
    'metre(p,0,4,4). bar(p,1,"0",0,4). bar(p,2,"1",4,20). bar(p,3,"2",20,32).',
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,28). bar(p,3,"2",28,32). bar(p,4,"3",32,48).',
]

[messages]
too_long = "the bar is {0} too long: it holds {1} and its metre gives {2}"
too_short = "the bar is {0} too short: it holds {1} and its metre gives {2}"
empty = "the bar is empty: it has neither notes nor a rest"
*%

odd_bar(Part, Bar, Start, Written, Nominal) :- bar_length(Part, Bar, Start, Written, Nominal), Written != Nominal, Nominal > 0.
uneven(Part, Bar, Start, Written, Nominal) :-
    odd_bar(Part, Bar, Start, Written, Nominal), Written > 0, resolution(Whole), |Written - Nominal| > (Whole - 1) / 64.

% Where another part fills the same bar exactly, the bar is no upbeat and no cadenza.
regular_somewhere(Bar) :- odd_bar(_, Bar, _, _, _), metred_part(Other), not odd_bar(Other, Bar, _, _, _).
metred_part(Part) :- metre(Part, _, _, _).

short_bar(Part, Bar) :- uneven(Part, Bar, _, Written, Nominal), Written < Nominal.
meant(Part, 1) :- short_bar(Part, 1).
meant(Part, Bar) :- short_bar(Part, Bar), odd_bar(Part, Bar, Start, _, _), movement(_, Start, _).
meant(Part, Bar) :- short_bar(Part, Bar), bar_span(Part, Bar, _, _, 0).
meant(Part, Bar) :- short_bar(Part, Bar), divided(Part, (Bar - 1; Bar)).
meant(Part, Bar; Part, Bar + 1) :- uneven(Part, Bar, _, Written, Nominal), uneven(Part, Bar + 1, _, Nominal - Written, Nominal).
meant(Part, Bar) :- uneven(Part, Bar, _, _, _), implicit_bar(Part, Bar).
meant(Part, Bar) :- uneven(Part, Bar, _, _, _), not short_bar(Part, Bar), bar_sign(_, Bar, ("fermata"; "small"; "cue")).
excused_bar(Part, Bar) :- meant(Part, Bar), not regular_somewhere(Bar).

finding("bar-length", Part, Start, too_long(length(Written - Nominal), length(Written), length(Nominal)), none) :-
    uneven(Part, Bar, Start, Written, Nominal), Written > Nominal, not excused_bar(Part, Bar).
finding("bar-length", Part, Start, too_short(length(Nominal - Written), length(Written), length(Nominal)), none) :-
    uneven(Part, Bar, Start, Written, Nominal), Written < Nominal, not excused_bar(Part, Bar).

% Some programs write nothing for a part that is silent for long, so only a single empty bar counts.
empty_bar(Part, Bar) :- odd_bar(Part, Bar, _, 0, _).
finding("bar-length", Part, Start, empty, none) :-
    odd_bar(Part, Bar, Start, 0, _), regular_somewhere(Bar), not empty_bar(Part, Bar - 1), not empty_bar(Part, Bar + 1).
