%*
name = "out-of-range"
kind = "check"
summary = "A note is too low or too high for its instrument."
severity = "warning"
default = false
what = "The instrument is the one that is set, else that of the staff's style, else the one that the part's name or MIDI program suggests."
why = "The note cannot be played. Often it is in the wrong octave, or a transposition is missing."
fix = "Move the note, or correct the part's transposition."
fails = ['part("P1",1,"Violin I",1). note(a,"P1",1,0,4). midi(a,54).']
passes = ['part("P1",1,"Violin I",1). note(a,"P1",1,0,4). midi(a,55).']

[parameters.instrument]
type = "text"
default = "own"
summary = "An instrument such as viola, or a style such as bp-tenor-clarinet; own follows each part."

[messages]
low = "this note is {0} cents below the range of the {1}"
high = "this note is {0} cents above the range of the {1}"
no_instrument = "the instrument {0} is unknown"
*%

set_instrument(Instrument) :- parameter("out-of-range", instrument, Instrument), Instrument != "own".
sounding_staff(Part, Staff) :- pitched_sound(_, Part, Staff, _, _).
style_instrument(Part, Staff, Style) :- staff_style(Part, Staff, Style), instrument_compass(Style, _, _).

played_on(Part, Staff, Instrument) :- sounding_staff(Part, Staff), set_instrument(Instrument).
played_on(Part, Staff, Style) :- style_instrument(Part, Staff, Style), not set_instrument(_).
played_on(Part, Staff, Instrument) :-
    sounding_staff(Part, Staff), part_instrument(Part, Instrument), not style_instrument(Part, Staff, _), not set_instrument(_).

% Less than a quarter-tone beyond either end is a matter of intonation.
finding("out-of-range", Part, Time, low((Low - Sound + 500) / 1000, Instrument), Id) :-
    pitched_sound(Id, Part, Staff, Time, Sound), played_on(Part, Staff, Instrument), instrument_compass(Instrument, Low, _),
    Sound <= Low - 50000.
finding("out-of-range", Part, Time, high((Sound - High + 500) / 1000, Instrument), Id) :-
    pitched_sound(Id, Part, Staff, Time, Sound), played_on(Part, Staff, Instrument), instrument_compass(Instrument, _, High),
    Sound >= High + 50000.
finding("out-of-range", Part, 0, no_instrument(Instrument), "") :-
    sounding_staff(Part, _), set_instrument(Instrument), not instrument_compass(Instrument, _, _).
