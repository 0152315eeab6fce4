%*
name = "redundant-level"
kind = "check"
summary = "A level repeats the one in force, with nothing between that could put it in doubt."
severity = "info"
what = """
The same level follows within a few whole notes, with no hairpin, accent, long rest or new section between.
A mark that says more, such as sempre p or fp, is left alone, and so is a level for another staff."""
why = "A player who meets it wonders what change was missed. Often a hairpin or another level has been lost."
fix = "Look for the missing change; if there is none, remove the mark or write sempre. --unsafe-fixes removes it."
fails = ["p . p ."]
passes = ["p . f p", "p< !> !p", "p sf p", "fp . fp", "p r r r r r p", "p . . . . . . . . . . . . . . . . . p"]

[parameters.within]
default = 2
summary = "The greatest distance, in whole notes, at which a repetition counts."

[messages]
repeated = "{0} is already in force, since {1}"
*%

% Walk on from each level while nothing disturbs it.
disturbed(Part, Time) :- line(Line, Part), hairpin(Line, Time, _, _).
disturbed(Part, Time) :- line(Line, Part), hairpin(Line, _, Time, _).
disturbed(Part, Time) :- line(Line, Part), accent(Line, Time, _).
disturbed(Part, Time) :- long_silence(Part, Time, _, _).

undisturbed(Line, Since, Later) :- level(Line, Since, _), line(Line, Part), next_moment(Part, Since, Later), not hairpin(Line, Since, _, _).
undisturbed(Line, Since, Later) :-
    undisturbed(Line, Since, Time), line(Line, Part), not disturbed(Part, Time), not level(Line, Time, _),
    next_moment(Part, Time, Later).

bare_level(Mark, Staff) :- level_mark(Line, Time, Mark), dynamic_mark(Mark, _, Staff, _, Text), plain_sign(Text).
plain_sign("ppp"; "pp"; "p"; "mp"; "mf"; "f"; "ff"; "fff").

repeats_level(Part, Time, Since, Level, Mark) :-
    undisturbed(Line, Since, Time), level(Line, Since, Level), level(Line, Time, Level), line(Line, Part),
    not disturbed(Part, Time),
    level_mark(Line, Since, First), bare_level(First, Staff), level_mark(Line, Time, Mark), bare_level(Mark, Staff),
    parameter("redundant-level", within, Wholes), resolution(Whole), (Time - Since - 1) / Whole < Wholes.
across_section(Part, Time) :- repeats_level(Part, Time, Since, _, _), section_start(Part, Start), Since < Start, Start <= Time.

finding("redundant-level", Part, Time, repeated(Level, at(Since)), Mark) :-
    repeats_level(Part, Time, Since, Level, Mark), not across_section(Part, Time).
remedy("redundant-level", Mark, unsafe, remove_text(Mark)) :- repeats_level(_, _, _, _, Mark).
