%*
name = "hidden-beat"
kind = "check"
summary = "A note or rest hides a beat that the reader needs to see."
severity = "info"
imports = ["beat-hiding"]
what = """
A rest passes over a heavier beat than it starts on. A note starts between beats and passes over the middle of the bar,
or over any beat if it starts on no simple division of one. Syncopes that come more than twice are the piece's own."""
why = "The reader cannot see where the beat falls. Often a value before it is wrong."
fix = "Split it at the beat, and tie a note."
fails = [
    "metre(p,0,4,4). note(a,p,1,0,2). rest(r,p,1,2,8). note(b,p,1,10,6).",
    "metre(p,0,4,4). note(a,p,1,0,2). note(b,p,1,2,8). note(c,p,1,10,6).",
]
passes = [
    "metre(p,0,4,4). note(a,p,1,0,4). note(b,p,1,4,8). note(c,p,1,12,4).",
    "metre(p,0,4,4). note(a,p,1,0,2). note(b,p,1,2,4). note(c,p,1,6,2). rest(r,p,1,8,8).",
]

[messages]
hides = "this {0} hides the beat at {1}"
syncopated = "the score often writes across the beat"
*%

asked(note; rest).

obscures(Id, Part, Time, rest) :- hides(Id, Part, Time, rest, _, _, _).
obscures(Id, Part, Time, note) :- hides(Id, Part, Time, note, _, Weight, 3), Weight < 2, not syncope_chain(Id).
obscures(Id, Part, Time, note) :- hides(Id, Part, Time, note, _, 0, _), not syncope_chain(Id).
% In eighth, quarter, quarter, quarter, eighth every note is one beat long.
syncope_chain(Id) :- hides(Id, _, _, note, simple, _, _), across_beat(Id, _, _, _, note, Beats, Unit, _, Length, _, _, _), pulse(Beats, Unit, Ticks), Length = (Ticks; Ticks / 2).

% Where a tuplet lacks an end, nobody knows which notes belong to it.
in_open_tuplet(Id) :- passes_over(Id, Part, _, Bar, _, _, _, _, _, _), tuplet_tally(Part, Bar, Starts, Stops), Starts != Stops.

syncopated :- #count { Time : obscures(_, _, Time, _) } > 4.

finding("hidden-beat", Part, Time, hides(Kind, at(Beat)), Id) :-
    obscures(Id, Part, Time, Kind), hidden_at(Id, Beat), not syncopated, not in_open_tuplet(Id).
unchecked("hidden-beat", syncopated) :- syncopated.
