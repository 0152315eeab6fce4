%*
name = "suspect-pitch"
kind = "check"
summary = "A note or its accidental is probably wrong."
severity = "info"
imports = ["pitch-twins", "accidental-clues", "chord-clues", "floods"]
what = """
The clues are these. The passage comes back or is doubled, and differs in this pitch or its octave alone. The letter sounds with
another accidental at the same time, or has another in the bars around, or wherever the same progression stands.
The line makes an augmented or diminished interval, or drops an accidental and turns back. The note is foreign to its
chord and to its line. Clues for one correction add up to one finding. It ranks lower if it would spoil the chord or the
line, or if the score often does the like."""
why = "A wrong note is well formed, so only the music around it can give it away."
fix = "Compare the note with the source."
fails = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. midi(N,60+7*(N\2)) :- N=0..23, N!=11. midi(11,69).',
    'note(a,"P1",1,0,4). pitch(a,f,1,5). accidental(a,"sharp"). note(b,"P2",1,0,4). pitch(b,f,0,4).',
    'note(N,"P1",1,4*N,4) :- N=0..2. pitch(0,f,1,4). accidental(0,"sharp"). pitch(1,f,0,4). pitch(2,g,0,4).',
]
passes = [
    'resolution(16). note(N,"P1",1,2*N,2) :- N=0..23. midi(N,60+7*(N\2)) :- N=0..23.',
    'note(a,"P1",1,0,4). pitch(a,f,1,5). accidental(a,"sharp"). note(b,"P2",1,8,4). pitch(b,f,0,4).',
    'note(N,"P1",1,4*N,4) :- N=0..2. pitch(0,f,1,4). accidental(0,"sharp"). pitch(1,f,0,4). accidental(1,"natural"). pitch(2,e,0,4).',
]

[parameters.least]
default = 40
summary = "The least rank that is reported, from 1 to 100."

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
returns = "this {0} is {1} in {2}"
sequence = "this {0} would be {1} if the passage ran as in {2}"
doubled = "this {0} would be {1} if it doubled {2} as the notes around it do"
octave = "this {0} leaps out of its line and back, as it does not in {1}"
clash = "this {0} clashes with the {1} in {2}"
lone = "this {0} stands alone, with {1} before and after it, as at {2}"
outnumbered = "this {0} stands among notes that have {1}, as at {2}"
progression = "this {0} is {1} in the same progression {2}, first at {3}"
lapsed = "this {0} follows {1} and turns back, as if the accidental were meant to hold"
reached = "this {0} is reached by {1}"
left = "this {0} is left by {1}"
foreign = "this {0} is foreign to its chord, and is reached and left by leap"
sour = "this {0} makes an augmented or diminished interval that no usual chord explains"
write = "write {0}"
also_twin = "write {0}, which a like passage has too"
also_clash = "write {0}, which also ends a clash with another voice"
also_around = "write {0}, which the notes around it have too"
also_melody = "write {0}, which also mends the line"
also_chord = "write {0}, which also fits the chord"
octave_up = "write it an octave higher"
octave_down = "write it an octave lower"
higher = "the chord has a note {0} higher"
lower = "the chord has a note {0} lower"
flooded = "of {0} places, only the likeliest are listed"
*%

suspicion("suspect-pitch").

% A claim is by(Steps, Semitones): the interval from the note to its correction.
name(Note, by(0, Shift), pitch(Note, Alter + Shift)) :- inflected(Note, Shift, Alter, _, _).
name(Note, by(Steps, Semitones), Name) :- twin_name(Note, by(Steps, Semitones), Name), Steps != 0, |Steps| < 7.

theme(twin, twin; clash, clash; around, around; (lapse; arrival; departure), melody; (foreign; sour; progression), chord).
second(Note, Theme) :-
    leading(Note, Claim, Kind, _), theme(Kind, First),
    (_, Theme) = #max { (Weight, Each) : counted(Note, Claim, Other, Weight, _), theme(Other, Each), Each != First }.
advice(Note, Theme, Name) :- reported(Note, Claim, _), name(Note, Claim, Name), second(Note, Theme).
finding_suggestion("suspect-pitch", Note, write(Name)) :- reported(Note, Claim, _), name(Note, Claim, Name), not second(Note, _).
finding_suggestion("suspect-pitch", Note, also_twin(Name)) :- advice(Note, twin, Name).
finding_suggestion("suspect-pitch", Note, also_clash(Name)) :- advice(Note, clash, Name).
finding_suggestion("suspect-pitch", Note, also_around(Name)) :- advice(Note, around, Name).
finding_suggestion("suspect-pitch", Note, also_melody(Name)) :- advice(Note, melody, Name).
finding_suggestion("suspect-pitch", Note, also_chord(Name)) :- advice(Note, chord, Name).
unnamed(Note, Steps, Semitones) :- reported(Note, by(Steps, Semitones), _), not name(Note, by(Steps, Semitones), _), |Steps| < 7.
finding_suggestion("suspect-pitch", Note, octave_up) :- reported(Note, by(7, _), _).
finding_suggestion("suspect-pitch", Note, octave_down) :- reported(Note, by(-7, _), _).
finding_suggestion("suspect-pitch", Note, higher(interval(Steps, Semitones))) :- unnamed(Note, Steps, Semitones), Steps > 0.
finding_suggestion("suspect-pitch", Note, lower(interval(Steps, Semitones))) :- unnamed(Note, Steps, Semitones), Steps < 0.

% One lost accidental makes every later note on its line in the bar wrong.
repeats(Note, Claim, Before) :- best(Note, Claim, _), same_line(Before, Note, _, _, 0, Was, Alter, none), Was = Alter.
consequence(Note) :- repeats(Note, Claim, Before), best(Before, Claim, _).

% The clues count in semitones, and know nothing of microtones.
besides(Note, Claim, microtone, -200) :- inflection(Note, _), clue(Note, Claim, _, _, _).

% A reminder would only confirm the wrong note.
explains("missing-cautionary", Part, Time, Time) :- reported(Note, by(0, _), _), stands(Note, Part, Time), not flood("suspect-pitch", _, _).
explains("missing-cautionary", Part, Time, Time) :- reported(Note, by(0, _), _), stands(Note, Part, Time), listed("suspect-pitch", (Time, Part)).
