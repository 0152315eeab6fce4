%*
name = "bar-length"
kind = "check"
summary = "A bar does not add up to its time signature."
severity = "warning"
what = """
A part writes more or less in a bar than the metre gives. Left alone are upbeats and their complements at the ends
of sections, a bar split in two, cadenzas, runs of empty bars, and tuplets that are rounded by less than a 64th note.
None of these excuses a part that disagrees with the others. A part that only rests is not blamed for another's bar.
What all parts do together is said once, and so is a length that keeps coming back. It is only an info where all parts or
both hands agree, in a keyboard's long run, and beside parts that wait."""
why = "Everything after it is played early or late, and the parts drift apart. It is the commonest fault of optical recognition."
fix = "Look for a missing dot, flag, rest or tuplet. If the bar is meant to be irregular, mark it as implicit."
fails = [
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,36). bar(p,3,"3",36,52).',
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,28). bar(p,3,"3",28,44).',
    'metre(p,0,4,4). metre(q,0,4,4). bar(p,1,"1",0,16). bar(q,1,"1",0,16). bar_filled(q,1,12).',
    'metre(p,0,4,4). metre(q,0,4,4). bar(p,1,"1",0,16). bar(q,1,"1",0,16). bar_filled(q,1,0).',
]
passes = [
    'metre((p;q),0,4,4). bar((p;q),1,"1",0,16). bar((p;q),2,"2",16,32). bar((p;q),3,"3",32,36). bar((p;q),4,"4",36,52). bar_filled(p,2,12). bar_filled(q,3,0). note(a,p,1,16,12). note(b,q,1,16,16).',
    'metre(p,0,4,4). bar(p,1,"0",0,4). bar(p,2,"1",4,20). bar(p,3,"2",20,32).',
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,28). bar(p,3,"2",28,32). bar(p,4,"3",32,48).',
    'metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,48). note(a,p,1,0,16). note(b,p,1,16,32).',
]

[messages]
too_long = "the bar is {0} too long: it holds {1} and its metre gives {2}"
too_short = "the bar is {0} too short: it holds {1} and its metre gives {2}"
all_parts = "in every part the bar holds {0}, and its metre gives {1}"
often_long = "{0} are {1} too long for their metre; this is the first"
often_short = "{0} are {1} too short for their metre; this is the first"
empty = "the bar is empty: it has neither notes nor a rest"
*%

odd_bar(Part, Bar, Start, Written, Nominal) :- bar_length(Part, Bar, Start, Written, Nominal), Written != Nominal, Nominal > 0.
uneven(Part, Bar, Start, Written, Nominal) :-
    odd_bar(Part, Bar, Start, Written, Nominal), Written > 0, resolution(Whole), |Written - Nominal| > (Whole - 1) / 64.

% Where another part fills the same bar exactly, the bar is no upbeat and no cadenza. A bar's rest says little.
odd_start(Start, Nominal) :- odd_bar(_, _, Start, _, Nominal).
regular(Part, Bar, Start) :- part(_, 2, _, _), odd_start(Start, Nominal), bar_length(Part, Bar, Start, Nominal, Nominal).
regular_somewhere(Start) :- regular(_, _, Start).
rests_regularly(Part, Bar) :- regular(Part, Bar, Start), bar_content(Part, Bar, Start, 0, Rests), Rests > 0.
% A note that is held across the cut in a split bar leaves the second half empty.
played_regularly(Start) :- regular(Part, Bar, Start), not rests_regularly(Part, Bar), not odd_bar(Part, Bar + 1, _, 0, _).
resting(Part, Bar) :- uneven(Part, Bar, Start, _, _), bar_content(Part, Bar, Start, 0, _).

short_bar(Part, Bar) :- uneven(Part, Bar, _, Written, Nominal), Written < Nominal.
long_bar(Part, Bar) :- uneven(Part, Bar, _, Written, Nominal), Written > Nominal.
upbeat(Part, 1) :- short_bar(Part, 1).
upbeat(Part, Bar) :- short_bar(Part, Bar), odd_bar(Part, Bar, Start, _, _), movement(_, Start, _).
meant(Part, Bar) :- upbeat(Part, Bar).
meant(Part, Bar) :- short_bar(Part, Bar), bar_span(Part, Bar, _, _, 0).
meant(Part, Bar) :- short_bar(Part, Bar), divided(Part, (Bar - 1; Bar)).
meant(Part, Bar) :- short_bar(Part, Bar), bar_span(Part, Bar, Start, End, _), form_sign(_, (Start; End)).
meant(Part, Bar) :- short_bar(Part, Bar), bar_span(Part, Bar, Start, End, _), signature_step(Part, _, (Start; End), metre, other, _).
meant(Part, Bar) :- short_bar(Part, Bar), bar_span(Part, Bar, Start, End, _), section_start(Part, (Start; End)).
meant(Part, Bar) :- split(Part, Bar).
split(Part, Bar; Part, Bar + 1) :- uneven(Part, Bar, _, Written, Nominal), uneven(Part, Bar + 1, _, Nominal - Written, Nominal).
meant(Part, Bar) :- uneven(Part, Bar, _, _, _), implicit_bar(Part, Bar).
meant(Part, Bar) :- long_bar(Part, Bar), bar_sign(_, Bar, ("fermata"; "small"; "cue")).
meant(Part, Bar) :- long_bar(Part, Bar), multi_rest(Part, Bar, _).
% A final long, and music that is barred only by its sections.
meant(Part, Bar) :- uneven(Part, Bar, _, Written, Nominal), Written \ Nominal = 0, bar_span(Part, Bar, _, _, 0), bar_content(Part, Bar, _, 1, 0).
meant(Part, Bar) :- uneven(Part, Bar, _, Written, Nominal), Written / Nominal >= 6.
excused(Part, Bar) :- meant(Part, Bar), uneven(Part, Bar, Start, _, _), not regular_somewhere(Start).
excused(Part, Bar) :- upbeat(Part, Bar), uneven(Part, Bar, Start, _, _), not played_regularly(Start).
excused(Part, Bar) :- split(Part, Bar), uneven(Part, Bar, Start, _, _), not played_regularly(Start).
% Mensural music is cut by invisible barlines wherever the notes allow.
excused(Part, Bar) :- uneven(Part, Bar, _, _, _), barline(Part, Bar, "none"), barline(Part, Bar - 1, "none").
excused(Part, Bar) :- resting(Part, Bar), uneven(Part, Bar, Start, Written, _), uneven(Other, Its, Start, Written, _), not resting(Other, Its).
wrong(Part, Start, Written, Nominal) :- uneven(Part, Bar, Start, Written, Nominal), not excused(Part, Bar).

in_every_part(Start) :-
    wrong(Part, Start, Written, Nominal), wrong(Other, Start, Written, Nominal), Other != Part, not played_regularly(Start),
    Its = Written : wrong(_, Start, Its, _).
speaks(Part, Start, Written, Nominal) :- wrong(Part, Start, Written, Nominal), not in_every_part(Start).
speaks(Part, Start, Written, Nominal) :-
    wrong(Part, Start, Written, Nominal), in_every_part(Start), part(Part, Place, _, _), Place <= Its : wrong(Other, Start, _, _), part(Other, Its, _, _).

% A mensuration sign does not give the length of the bar, and a file may have a habit of its own.
length_of(Part, Written, Nominal) :- speaks(Part, _, Written, Nominal).
habit(Part, Written, Nominal, Bars, First) :-
    length_of(Part, Written, Nominal), Bars = #count { Start : speaks(Part, Start, Written, Nominal) }, Bars > 4,
    First = #min { Start : speaks(Part, Start, Written, Nominal) }.
% Where the metre is too short throughout, so that even what completes an upbeat is too long, that is the same mistake.
under_habit(Part, Bar, Start) :- habit(Part, Usual, Nominal, _, _), uneven(Part, Bar, Start, Written, Nominal), Nominal < Written, Written < Usual.
closes_section(Part, Start) :- under_habit(Part, Bar, Start), divided(Part, Bar).
closes_section(Part, Start) :- under_habit(Part, Bar, Start), bar_span(Part, Bar, _, _, 0).
slip(Part, Start, Written, Nominal) :- speaks(Part, Start, Written, Nominal), not habit(Part, Written, Nominal, _, _), not closes_section(Part, Start).

finding("bar-length", Part, Start, too_long(length(Written - Nominal), length(Written), length(Nominal)), Subject) :-
    slip(Part, Start, Written, Nominal), subject(Part, Start, Subject), Written > Nominal, not in_every_part(Start).
finding("bar-length", Part, Start, too_short(length(Nominal - Written), length(Written), length(Nominal)), Subject) :-
    slip(Part, Start, Written, Nominal), subject(Part, Start, Subject), Written < Nominal, not in_every_part(Start).
finding("bar-length", Part, Start, all_parts(length(Written), length(Nominal)), doubtful) :- slip(Part, Start, Written, Nominal), in_every_part(Start).
finding("bar-length", Part, First, often_long(count(Bars, "bar"), length(Written - Nominal)), none) :-
    habit(Part, Written, Nominal, Bars, First), Written > Nominal.
finding("bar-length", Part, First, often_short(count(Bars, "bar"), length(Nominal - Written)), none) :-
    habit(Part, Written, Nominal, Bars, First), Written < Nominal.

% Parts seldom make the same slip: they have changed their metre without saying so. Nor do two hands that each fill the bar.
minor("bar-length", doubtful) :- slip(_, _, _, _).
slip_in(Part, Bar, Start) :- slip(Part, Start, _, _), uneven(Part, Bar, Start, _, _).
on_staves(Part, Bar, Start) :- slip_in(Part, Bar, Start), not played_regularly(Start), part(Part, _, _, Staves), Staves > 1.
lags(Part, Bar) :- on_staves(Part, Bar, _), voice_reach(Part, Bar, _, _, 0, _, _, Missing), Missing > 0, not bar_gap(Part, Bar, _).
may_be_meant(Part, Start) :-
    on_staves(Part, Bar, Start), bar_span(Part, Bar, _, End, _), not lags(Part, Bar),
    #count { Staff : written(Id, Part, Staff, _, Bar, _, End, _), not hidden(Id) } > 1.
% A run is often written out in full, and the parts that wait for a cadenza or an upbeat keep their plain bar.
may_be_meant(Part, Start) :- on_staves(Part, Bar, Start), long_bar(Part, Bar), bar_content(Part, Bar, Start, Notes, _), Notes > 32.
may_be_meant(Part, Start) :- slip_in(Part, Bar, Start), long_bar(Part, Bar), bar_sign(_, Bar, ("fermata"; "small"; "cue")).
may_be_meant(Part, Start) :- slip_in(Part, Bar, Start), short_bar(Part, Bar), meant(Part, Bar), not played_regularly(Start).
subject(Part, Start, doubtful) :- may_be_meant(Part, Start).
subject(Part, Start, none) :- slip(Part, Start, _, _), not may_be_meant(Part, Start).

% Beside a voice that is too long, the sound ones fall short.
explains(("short-staff"; "short-voice"), Part, Start, Start + Written - 1) :- wrong(Part, Start, Written, Nominal), Written > Nominal.

% Some programs write nothing for a part that is silent for long, so only a single empty bar counts.
empty_bar(Part, Bar) :- odd_bar(Part, Bar, _, 0, _).
finding("bar-length", Part, Start, empty, none) :-
    odd_bar(Part, Bar, Start, 0, _), regular_somewhere(Start), not empty_bar(Part, Bar - 1), not empty_bar(Part, Bar + 1).
