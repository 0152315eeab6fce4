%*
name = "off-tuning"
kind = "check"
summary = "A note lies between the steps of the tuning."
severity = "warning"
default = false
what = "Each staff is held to the tuning of the style that it names, else to twelve equal semitones, unless one is set."
why = "An instrument with fixed pitches cannot play the note, and its sign is only the nearest one."
fix = "Correct the note, or move all notes to the tuning with `notalog notate --fit`."
fails = ['note(a,"P1",1,0,4). midi(a,60). detune(a,30000).']
passes = ['note(a,"P1",1,0,4). midi(a,60). detune(a,50000). words(w,"P1",1,0,"Notation: quarter-tone (conventional)").']

[parameters.tuning]
type = "text"
default = "own"
summary = "A style such as bp-t, a division such as 22edo, or a Scala file; own follows each staff."

[parameters.cents]
default = 1
summary = "The distance that is let pass."

[messages]
between = "this note lies a quarter tone from the nearest step of {0}"
sharp = "this note is {0} cents above the nearest step of {1}"
flat = "this note is {0} cents below the nearest step of {1}"
*%

set_tuning(Tuning) :- parameter("off-tuning", tuning, Tuning), Tuning != "own".
tuned_staff(Part, Staff) :- pitched_sound(_, Part, Staff, _, _).

held_to_tuning(Part, Staff, Tuning) :- tuned_staff(Part, Staff), set_tuning(Tuning).
held_to_tuning(Part, Staff, Style) :- staff_style(Part, Staff, Style), not set_tuning(_).
held_to_tuning(Part, Staff, "12edo") :- tuned_staff(Part, Staff), not staff_style(Part, Staff, _), not set_tuning(_).

out_of_tune(Id, Part, Time, Tuning, Sound - Step) :-
    pitched_sound(Id, Part, Staff, Time, Sound), held_to_tuning(Part, Staff, Tuning), nearest_step(Tuning, Sound, Step),
    parameter("off-tuning", cents, Allowed), (|Sound - Step| - 1) / 1000 >= Allowed, Sound != Step.

finding("off-tuning", Part, Time, sharp((Error + 500) / 1000, Tuning), Id) :- out_of_tune(Id, Part, Time, Tuning, Error), Error > 0, Error != 50000.
finding("off-tuning", Part, Time, flat((500 - Error) / 1000, Tuning), Id) :- out_of_tune(Id, Part, Time, Tuning, Error), Error < 0, Error != -50000.
finding("off-tuning", Part, Time, between(Tuning), Id) :- out_of_tune(Id, Part, Time, Tuning, (50000; -50000)).
