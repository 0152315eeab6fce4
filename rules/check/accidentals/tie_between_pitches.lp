%*
name = "tie-between-pitches"
kind = "check"
summary = "A tie joins two different pitches."
severity = "warning"
what = "The two heads of a tie do not sound the same. A tie between two spellings of one sound is fine."
why = "The second note is either not played or not tied. An accidental is wrong, or a slur was meant."
fix = "Correct the pitch, or draw a slur."
fails = ["note(a,p,1,0,4). note(b,p,1,4,4). pitch(a,f,0,4). pitch(b,f,1,4). tie(a,b)."]
passes = ["note(a,p,1,0,4). note(b,p,1,4,4). pitch(a,g,-1,4). pitch(b,f,1,4). tie(a,b)."]

[messages]
two_pitches = "this {0} is tied to {1}"
octaves = "this {0} is tied to one in another octave"
*%

mistied(From, To, Part, Time, Semitones) :- tie_step(From, To, Part, Time, _, _, Semitones), Semitones != 0.

finding("tie-between-pitches", Part, Time, two_pitches(pitch(From), pitch(To)), (From; To)) :-
    mistied(From, To, Part, Time, Semitones), Semitones \ 12 != 0.
finding("tie-between-pitches", Part, Time, octaves(pitch(From)), (From; To)) :-
    mistied(From, To, Part, Time, Semitones), Semitones \ 12 = 0.
