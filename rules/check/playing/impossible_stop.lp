%*
name = "impossible-stop"
kind = "check"
summary = "A violin, viola or cello cannot play this chord."
severity = "warning"
imports = ["floods"]
what = """
Two notes need the same string, there are more notes than strings, or two stopped notes lie further apart than a hand
reaches. Harmonics, small notes and passages marked div. are left alone. A part with many such chords is a section that
divides without being told, or is tuned otherwise."""
why = "A pitch is wrong, or div. is missing."
fix = "Correct the chord, or add div."
fails = ['part(p,1,"Violin",1). note((a;b),p,1,0,4). chord(b,a). midi(a,55). midi(b,57).']
passes = [
    'part(p,1,"Violin",1). note((a;b),p,1,0,4). chord(b,a). midi(a,55). midi(b,62).',
    'part(p,1,"Violin",1). note((a;b),p,1,0,4). chord(b,a). midi(a,55). midi(b,57). words(m,p,1,0,"div.").',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
one_string = "{0} and {1} can only be played on the {2} string"
few_strings = "the lowest {0} of this chord have only {1} to be played on"
many = "this chord has more notes than the {0} has strings"
wide = "this double stop spans {0}, more than a hand reaches"
divides = "{0} seems to divide without being told"
flooded = "of {0} places, only the first is listed"
*%

bowed(Part, Instrument) :- named_instrument(Part, Instrument), instrument_reach(Instrument, _), part(Part, _, _, 1), not mixed(Part).
mixed(Part) :- named_instrument(Part, One), named_instrument(Part, Other), One != Other.
stopped(Note, First, Part, Time, Number, Heads, Midi, Instrument) :-
    bowed(Part, Instrument), chord_head(Note, First, Part, Time, Number, Heads, Midi).

% Each note needs a string of its own, so the nth from the bottom cannot lie below the nth string.
cramped(First, Part, Time, Number) :-
    stopped(_, First, Part, Time, Number, _, Midi, Instrument), instrument_string(Instrument, Number, Open, _), Midi < Open.
fault(First, Part, Time, one_string(pitch(Low), pitch(High), Letter)) :-
    cramped(First, Part, Time, 2), stopped(Low, First, _, _, 1, _, Lower, Instrument), stopped(High, First, _, _, 2, _, Higher, _),
    Lower < Higher, instrument_string(Instrument, 1, _, Letter).
fault(First, Part, Time, few_strings(count(Number, "note"), count(Number - 1, "string"))) :-
    cramped(First, Part, Time, Number), Number > 2, not cramped(First, Part, Time, Number - 1).
fault(First, Part, Time, many(Instrument)) :- stopped(_, First, Part, Time, 5, _, _, Instrument), not cramped(First, Part, Time, _).
fault(First, Part, Time, wide(interval(High - Low))) :-
    stopped(_, First, Part, Time, 1, 2, Low, Instrument), stopped(_, First, Part, Time, 2, 2, High, _), instrument_reach(Instrument, Reach),
    High - Low > Reach, not instrument_string(Instrument, _, Low, _), not instrument_string(Instrument, _, High, _).

% A note below the lowest string is a matter of range.
excused(First) :- cramped(First, _, _, 1).
excused(First) :- bowed(Part, _), instructed(First, Part, _, division, divided, _).
excused(First) :- bowed(Part, _), signed(Note, Part, _, ("harmonic"; "small")), chord_head(Note, First, Part, _, _, _, _).
excused(First) :- head_shape(Note, _), stopped(Note, First, _, _, _, _, _, _).
unplayable(First, Part, Time, Fault) :- fault(First, Part, Time, Fault), not excused(First).
divides(Part) :- bowed(Part, _), #count { Time : unplayable(_, Part, Time, _) } > 4.

finding("impossible-stop", Part, Time, Fault, First) :- unplayable(First, Part, Time, Fault), not divides(Part).
% In an orchestra, the two players of a desk would share the notes.
minor("impossible-stop", First) :- unplayable(First, _, _, _), part_family(_, brass).
unchecked("impossible-stop", divides(part(Part))) :- divides(Part).
