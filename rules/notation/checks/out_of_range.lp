%*
name = "out-of-range"
kind = "check"
summary = "A note is too low or too high for its instrument."
severity = "warning"
imports = ["floods"]
default = false
what = """
The instrument is that of the staff's style, else the one that the part's name or MIDI program suggests. More than eight
such notes in a part are one info. If an instrument is set, each pitch beyond it is named where it first comes."""
why = "The note cannot be played. Often it is in the wrong octave, or a transposition is missing."
fix = "Move the note, or correct the part's transposition."
fails = ['part("P1",1,"Violin I",1). note(a,"P1",1,0,4). midi(a,54).']
passes = ['part("P1",1,"Violin I",1). note(a,"P1",1,0,4). midi(a,55).']

[parameters.instrument]
type = "text"
default = "own"
summary = "An instrument such as viola, or a style such as bp-tenor-clarinet; own follows each part."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
low = "this note is {0} below the {1}'s lowest note"
high = "this note is {0} above the {1}'s highest note"
many = "{0} of this part lie outside the {1}'s range: is its octave or its instrument wrong?"
no_instrument = "the instrument {0} is unknown"
changes = "{0} changes its instrument"
flooded = "of {0} places, only the first is listed"
*%

set_instrument(Instrument) :- parameter("out-of-range", instrument, Instrument), Instrument != "own".
styled(Part, Staff, Style) :- staff_style(Part, Staff, Style), instrument_compass(Style, _, _).
% For strings, a file changes the instrument to get the sound of pizzicato.
changes(Part) :-
    beyond(Part, _), instrument_change(Part, _, Time, _, _, _, _), Time > 0, part_instrument(Part, Own), not instrument_family(Own, strings).

beyond(Part, Sound) :- register(Part, Sound, Above, _), Above < 0.
beyond(Part, Sound) :- register(Part, Sound, _, Below), Below < 0.
% A name may speak of two, as "Flute and Piccolo" does. A singer's staff is often set up as a flute or an oboe.
other_plays(Part, Sound) :- beyond(Part, Sound), named_instrument(Part, Other), instrument_compass(Other, Low, High), Low <= Sound, Sound <= High.
other_plays(Part, Sound) :-
    beyond(Part, Sound), part_family(Part, voice), part_instrument(Part, Instrument), not instrument_family(Instrument, voice).

judged(Id, Part, Time, Sound, Instrument) :-
    beyond(Part, Sound), not other_plays(Part, Sound), pitched_sound(Id, Part, Staff, Time, Sound), part_instrument(Part, Instrument),
    not styled(Part, Staff, _), not set_instrument(_), not changes(Part), not hidden(Id).
judged(Id, Part, Time, Sound, Style) :- styled(Part, Staff, Style), pitched_sound(Id, Part, Staff, Time, Sound), not set_instrument(_).
judged(First, Part, Time, Sound, Instrument) :- set_instrument(Instrument), part_sound(Part, Sound, First, Time, _).

% Less than a quarter-tone beyond either end is a matter of intonation. Voices and lips have no fixed limit.
stretches(Instrument, low) :- judged(_, _, _, _, Instrument), instrument_family(Instrument, voice).
stretches(Instrument, high) :- judged(_, _, _, _, Instrument), instrument_family(Instrument, (voice; brass)).
slack(Instrument, End, 350000) :- stretches(Instrument, End).
slack(Instrument, End, 50000) :- judged(_, _, _, _, Instrument), End = (low; high), not stretches(Instrument, End).

outside(Id, Part, Time, Instrument, low(interval((Low - Sound + 50000) / 100000), Instrument)) :-
    judged(Id, Part, Time, Sound, Instrument), instrument_compass(Instrument, Low, _), slack(Instrument, low, Slack), Sound <= Low - Slack.
outside(Id, Part, Time, Instrument, high(interval((Sound - High + 50000) / 100000), Instrument)) :-
    judged(Id, Part, Time, Sound, Instrument), instrument_compass(Instrument, _, High), slack(Instrument, high, Slack), Sound >= High + Slack.

strays(Part, Instrument) :- outside(_, Part, _, Instrument, _), not set_instrument(_).
displaced(Part, Instrument, Count, First) :-
    strays(Part, Instrument), Count = #count { Id : outside(Id, Part, _, Instrument, _) }, Count > 8,
    First = #min { Time : outside(_, Part, Time, Instrument, _) }.

finding("out-of-range", Part, Time, Fault, Id) :- outside(Id, Part, Time, Instrument, Fault), not displaced(Part, Instrument, _, _).
finding("out-of-range", Part, First, many(count(Count, "note"), Instrument), Id) :-
    displaced(Part, Instrument, Count, First), outside(Id, Part, _, Instrument, _).
finding("out-of-range", Part, 0, no_instrument(Instrument), "") :-
    set_instrument(Instrument), part_sound(Part, _, _, _, _), not instrument_compass(Instrument, _, _).
% A MIDI program is only a hint, and horns and bass clarinets have two customs for the octave of the bass clef.
minor("out-of-range", Id) :- outside(Id, Part, _, Instrument, _), strays(Part, Instrument), not named_instrument(Part, _), not styled(Part, _, _).
minor("out-of-range", Id) :- outside(Id, _, _, Instrument, _), instrument_family(Instrument, voice).
minor("out-of-range", Id) :- displaced(Part, Instrument, _, _), outside(Id, Part, _, Instrument, _).
unchecked("out-of-range", changes(part(Part))) :- changes(Part), not set_instrument(_).
