%*
name = "compare-pairs"
kind = "library"
summary = "What the other rules of compare read about aligned bars and the pairs of items in them."
inputs = """
Sides are a and b. A passage is a bar with its counterpart, numbered so that neighbours differ by 1. Times are shared.
passage(P, Line), bars(P, InA, InB), heads(P, InA, InB), silent(P, Staff), stems(P, Time, Side, Count), grain(Ticks),
extracted(Line), other_format(Line), shared(Line) where one side also holds other players' notes,
item(X, Side, Family, P, Staff), at(X, Start, End), pair(InA, InB), elsewhere(X) if another part accounts for it;
of heads: pitch(X, Steps, Cents), written(X, Alter, KeyAlter, Transposition), printed(X), stem(X, Way), shape(X, Name),
grace_value(X, Value), slash(X), tone(X, Start, End) of all heads tied together;
of the rest: value(X, Value), on(X, Head), to(X, Head), loose(X, End), ends_in(X, P), key(X, Written, Sounding),
starts(X, Time) and ends(X, Time), both where it stands and where its notes stand in A, onsets_before(X, Start, End),
metronome(X, RateInA, RateInB) of playback"""
outputs = """
difference(X, Kind, Message), at the start of X unless at_end(X); with(X, Y) for what is marked along with X;
run(X, Kind, Least, Message): so many neighbours or more with this message are one entry"""

[messages]
missing = "{0} is missing in {1}"
all_missing = "{0} are missing in {1}"
changed = "{0} in A, {1} in B"
*%

#defined bars/3. #defined heads/3. #defined silent/2. #defined stems/4. #defined extracted/1. #defined other_format/1.
#defined shared/1. #defined item/5. #defined at/3. #defined pair/2. #defined elsewhere/1. #defined pitch/3.
#defined written/4. #defined printed/1. #defined stem/2. #defined shape/2. #defined grace_value/2. #defined slash/1.
#defined tone/3. #defined value/2. #defined on/2. #defined to/2. #defined loose/2. #defined ends_in/2. #defined key/3.
#defined starts/2. #defined ends/2. #defined onsets_before/3. #defined passage/2. #defined metronome/3.

other(a, b). other(b, a).
partner(X, Y) :- pair(X, Y).
partner(Y, X) :- pair(X, Y).
paired(X) :- partner(X, _).
family(X, Family) :- item(X, _, Family, _, _).
in(X, P) :- item(X, _, _, P, _).
in_line(X, Line) :- in(X, P), passage(P, Line).
lacks(Other, X) :- item(X, Side, _, _, _), other(Side, Other), not paired(X).

lone(P) :- bars(P, 0, _).
lone(P) :- bars(P, _, 0).
in_part_file(X) :- in_line(X, Line), extracted(Line).
across_formats(X) :- in_line(X, Line), other_format(Line).
among_others(X) :- in_line(X, Line), shared(Line).

% What lies in a bar of other music, or is only a matter of how several players share a staff, goes unsaid.
unsaid(X) :- in(X, P), rewritten(P).
difference(X, Kind, Message) :- differs(X, Kind, Message), not unsaid(X).
difference(X, Kind, Message) :- looks(X, Kind, Message), not unsaid(X), not among_others(X).
