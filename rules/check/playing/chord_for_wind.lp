%*
name = "chord-for-wind"
kind = "check"
summary = "A wind part has more notes at once than it has players."
severity = "warning"
imports = ["floods"]
what = """
The part's name says what it plays and, as in "2 Oboi" or "Flute 1", perhaps how many. Small notes are alternatives.
If the name gives no number and chords are common, several players share the staff, and it is not judged."""
why = "A wind instrument sounds one note at a time."
fix = "Remove the extra head, or name the players."
fails = ['part(p,1,"Oboe",1). note((a;b),p,1,0,4). chord(b,a). midi(a,72). midi(b,76).']
passes = ['part(p,1,"2 Oboi",1). note((a;b),p,1,0,4). chord(b,a). midi(a,72). midi(b,76).']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
too_many = "this chord has {0}, and the part has {1}"
shared = "several players seem to share the staff of {0}"
flooded = "of {0} places, only the first is listed"
*%

wind(Part) :- named_instrument(Part, Instrument), instrument_family(Instrument, (woodwind; brass)), part(Part, _, _, 1), not mixed(Part).
mixed(Part) :- named_instrument(Part, One), named_instrument(Part, Other), One != Other, not instrument_family(Other, voice), not instrument_family(One, voice).

players(Part, Count) :- wind(Part), part_players(Part, Count), Count > 0.
players(Part, 1) :- wind(Part), not part_players(Part, _).

% Only the top head of each chord is read.
stack(First, Part, Time, Heads) :- wind(Part), chord_head(_, First, Part, Time, Number, Heads, _), Number = Heads, Heads > 1.
optional(First) :- wind(Part), signed(Note, Part, _, ("small"; "parentheses")), chord_head(Note, First, Part, _, _, _, _).
crowded(First, Part, Time, Heads, Count) :- stack(First, Part, Time, Heads), players(Part, Count), Heads > Count, not optional(First).

shared(Part) :- wind(Part), #count { Time : crowded(_, Part, Time, _, _) } > 4.
shared(Part) :- wind(Part), instruction(_, Part, _, _, (players; division), (all; divided; united)), not part_players(Part, _).

finding("chord-for-wind", Part, Time, too_many(count(Heads, "note"), count(Count, "player")), First) :-
    crowded(First, Part, Time, Heads, Count), not shared(Part).
unchecked("chord-for-wind", shared(part(Part))) :- crowded(_, Part, _, _, _), shared(Part).
