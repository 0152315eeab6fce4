%*
name = "missing-level-after-rest"
kind = "check"
summary = "A part enters after a long rest without a level."
severity = "warning"
imports = ["floods"]
needs = ["dynamics"]
what = "After a rest of several bars, no level stands on the rest or at the entry. Parts without any level are left alone."
why = "The player has counted bars while the music changed, and no longer knows how loudly to come in."
fix = "Restate the level at the entry."
fails = ["p . . . r r r r r r r r r r r r r r r r . ."]
passes = ["p . . . r r r r r r r r r r r r r r r r p .", "p . . . r r r r . ."]

[parameters.bars]
default = 4
summary = "The shortest rest, in bars, after which a level is due."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
bare_entry = "the part enters after {0} bars of rest without a level"
flooded = "of {0} places, only the first is listed"
*%

long_wait(Part, Start, Entry, Bars) :-
    long_silence(Part, Start, Entry, Bars), Start > 0, part_end(Part, LastSound, _), Entry < LastSound,
    parameter("missing-level-after-rest", bars, Least), Bars >= Least.

waiting(Part, Entry, Later) :- long_wait(Part, Start, Entry, _), next_moment(Part, Start, Later).
waiting(Part, Entry, Later) :- waiting(Part, Entry, Time), Time < Entry, next_moment(Part, Time, Later).

% A mark set a little to the right of its note still belongs to it, and an accent tells the player enough.
marked_entry(Part, Entry) :- waiting(Part, Entry, Time), line(Line, Part), level(Line, Time, _).
marked_entry(Part, Entry) :- long_wait(Part, _, Entry, _), line(Line, Part), accent(Line, Entry, _).
marked_entry(Part, Entry) :-
    long_wait(Part, _, Entry, _), next_moment(Part, Entry, Time), between_boundaries(Part, Time, Entry, _),
    line(Line, Part), level(Line, Time, _).

finding("missing-level-after-rest", Part, Entry, bare_entry(Bars), none) :-
    long_wait(Part, _, Entry, Bars), not marked_entry(Part, Entry), line(Line, Part), level(Line, _, _).
