%*
name = "fretting"
kind = "fingering"
summary = "Choose strings and frets so that the hand moves little and stays low."
what = "A shift of the hand by one fret costs 4. Each fret that the hand or a note lies higher costs 1."
inputs = """struck(Note, Moment), place(Note, String, Fret), rings(Note, Moment), still_ringing(String, Moment), span(Frets),
hand_before(Moment, Fret), chords_are_playable. A module of yours of this kind may add constraints and costs on stop/3."""
outputs = "stop(Note, String, Fret), unplayable(Note), damps(Note), hand_reaches(Moment, Fret)"
example = ["guitar-tab(E2 A2 E3 A3 C#4 E4)", "guitar-tab(D5 B4 A4 G4 E4 D5)"]
*%

#defined place/3. #defined chords_are_playable/0. #defined rings/2. #defined still_ringing/2. #defined hand_before/2.

moment(Moment) :- struck(_, Moment).
top(Top) :- Top = #max { Fret : place(_, _, Fret); Fret : hand_before(_, Fret); 1 }.
fret(2..Top) :- top(Top).

{ stop(Note, String, Fret) : place(Note, String, Fret) } 1 :- struck(Note, _).
on(Note, String) :- stop(Note, String, _).
unplayable(Note) :- struck(Note, _), not on(Note, _).
:- unplayable(_), chords_are_playable.

% A string sounds one note at a time; striking it again damps what was ringing on it.
:- moment(Moment), place(_, String, _), 2 { on(Note, String) : struck(Note, Moment) }.
damps(Note) :- struck(Note, Moment), on(Note, String), rings(Other, Moment), on(Other, String).
damps(Note) :- struck(Note, Moment), on(Note, String), still_ringing(String, Moment).

% The first finger is at the highest fret that the hand reaches. Open strings need no finger.
{ hand_reaches(Moment, Fret) } :- moment(Moment), fret(Fret).
hand_reaches(Moment, 2..Fret) :- hand_before(Moment, Fret).
:- hand_reaches(Moment, Fret), Fret > 2, not hand_reaches(Moment, Fret - 1).
:- stop(Note, _, Fret), Fret > 0, struck(Note, Moment), hand_reaches(Moment, Fret + 1).
:- stop(Note, _, Fret), span(Span), Fret - Span > 1, struck(Note, Moment), not hand_reaches(Moment, Fret - Span).

follows(Moment) :- moment(Moment), moment(Moment - 1).
follows(Moment) :- moment(Moment), hand_before(Moment - 1, _).
crosses(Moment, Fret) :- follows(Moment), hand_reaches(Moment, Fret), not hand_reaches(Moment - 1, Fret).
crosses(Moment, Fret) :- follows(Moment), not hand_reaches(Moment, Fret), hand_reaches(Moment - 1, Fret).

#const playable = 3. #const ringing = 2. #const effort = 1.
#minimize { 1@playable, Note : unplayable(Note) }.
#minimize { 1@ringing, Note : damps(Note) }.
#minimize { 4@effort, shift, Moment, Fret : crosses(Moment, Fret) }.
#minimize { 1@effort, hand, Moment, Fret : hand_reaches(Moment, Fret), moment(Moment) }.
#minimize { Fret@effort, finger, Note : stop(Note, _, Fret) }.
