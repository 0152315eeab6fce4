%*
name = "hollow-abbreviation"
kind = "check"
summary = "A multi-bar rest or a bar repeat does not stand for what the file holds."
severity = "warning"
what = """
The bars of a multi-bar rest are missing from the file or have notes, or a sign that repeats notes stands over a bar
without any."""
why = "The page is right and the playback is not: it comes in early, or falls silent."
fix = "Write out every bar that the sign stands for."
fails = [
    "rest(r,p,1,0,16). note(a,p,1,16,16). multi_rest(p,1,3).",
    "note(a,p,1,0,16). rest(r,p,1,16,16). bar_repeat(p,2,1).",
]
passes = [
    "rest(N,p,1,16*N,16) :- N=0..2. note(a,p,1,48,16). multi_rest(p,1,3).",
    "note(N,p,1,16*N,16) :- N=0..1. bar_repeat(p,2,1).",
]

[messages]
short_rest = "this rest is printed as {0}, and the file has {1} for it"
silent_repeat = "this bar is printed as a repeat, but holds no notes and is played as silence"
*%

falls_short(Part, First, Start, End, Bars, Count) :- multi_rest(Part, First, Bars), silent_from(Part, First, Start, End, Count), Count < Bars.
% Some programs write the whole rest into one long bar.
in_one_bar(Part, First) :-
    falls_short(Part, First, Start, _, Bars, _), bar_length(Part, First, Start, Written, Nominal), Nominal > 0, Written / Nominal = Bars.
short_rest(Part, Start, End, Bars, Count) :- falls_short(Part, First, Start, End, Bars, Count), not in_one_bar(Part, First).

finding("hollow-abbreviation", Part, Start, short_rest(count(Bars, "bar"), count(Count, "silent bar")), none) :- short_rest(Part, Start, _, Bars, Count).
finding("hollow-abbreviation", Part, Start, silent_repeat, none) :-
    bar_repeat(Part, Bar, Back), bar_content(Part, Bar, Start, 0, _), bar_content(Part, Bar - Back, _, Notes, _), Notes > 0.

explains("bar-number-jumps", Part, End, End) :- short_rest(Part, _, End, _, _).
explains("bar-length", Part, Start, Start) :- bar_repeat(Part, Bar, _), bar_content(Part, Bar, Start, 0, _).
