%*
name = "forgotten-accidental"
kind = "check"
summary = "A note follows the key, where the note before it or a doubling voice shows that it should not."
severity = "warning"
what = """
The note has no sign. Either it repeats an altered note across the barline and then goes where that one leads, as in
F sharp, F, G. Or another voice, which is in unison or octaves with it before and after, has an accidental here;
that takes four such notes, or a majority of the voices."""
why = "A sign that was meant to hold, or to apply to both voices, was not written again. The file plays a wrong note."
fix = "Write the accidental. If the note is right, give it a cautionary sign."
fails = [
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,f,0,4). pitch(3,g,0,4).',
    """note(N,N/3,1,N\\3*4,4) :- N=0..8. pitch((0;3;6),a,0,4). pitch((2;5;8),d,0,4).
    pitch((1;4),f,1,4). accidental((1;4),"sharp"). pitch(7,f,0,4).""",
]
passes = [
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,f,0,4). pitch(3,e,0,4).',
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,f,0,4). accidental(2,"natural"). pitch(3,g,0,4).',
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,f,0,4). pitch(3,g,0,4). repeat_end(p,1,2).',
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,f,0,4). pitch(3,g,0,4). note_sign(1,"fermata").',
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,f,0,4). pitch(3,g,0,4). note(b,q,1,16,8). pitch(b,f,0,3).',
    """note(N,N/3,1,N\\3*4,4) :- N=0..5. pitch(0,e,0,4). pitch(2,g,0,4). pitch(3,g,0,3). pitch(5,e,0,3).
    pitch(1,f,1,4). accidental(1,"sharp"). pitch(4,f,0,3).""",
    """note(N,N/3,1,N\\3*4,4) :- N=0..8. pitch((0;3;6),a,0,4). pitch((2;5;8),d,0,4).
    pitch(1,f,1,4). accidental(1,"sharp"). pitch((4;7),f,0,4).""",
    'note(N,p,1,8*N,8) :- N=1..3. pitch(1,a,-1,4). accidental(1,"flat"). pitch(2,a,0,4). pitch(3,g,0,4).',
]

[messages]
lapsed = "this {0} has no sign, but follows {1} and goes where that leads"
doubled = "this {0} has no sign, but doubles the {1} in {2}"
write = "write {0}"
*%

% A leading note, or the key's next flat. A remoter one is more often misspelt, or part of a chromatic line.
leads(1..3, 1; -1, -1).

lapse(Note, Part, Time, Before, Shift) :-
    chromatic_step(Before, Outside, Note, 0, none, Part, Time, Back, 1, Shift, Semitones, Duration), Duration > 0,
    leads(Outside, Shift), Back = -Shift, Semitones = 2 * Shift.
% Across a sign of the form, a new key or a fermata, the two notes have nothing to do with each other.
lapsed(Note, Part, Time, Shift) :-
    lapse(Note, Part, Time, Before, Shift), not form_sign(_, Time), not form_ending(Time, _, _, _), not key(Part, _, Time, _, _),
    not span(tie, Before, _, Part, _, _), not signed(Before, Part, _, "fermata"), not seconded(Note).
% Another part that has the same note, and gives no cause for doubt, shows that the harmony has changed.
seconded(Note) :-
    lapse(Note, Part, Time, _, _), sounding_pitch(Note, Part, Time, Midi, _), sounding_pitch(Other, Its, Time, Same, _),
    Its != Part, (Midi - Same) \ 12 = 0, not lapse(Other, _, _, _, _).

% Lines meet by chance for a note or two, so it takes a longer run or a majority.
against(Note, Part, Time, OtherPart, Shift, Others - Heads, Before + After) :-
    struck_against(Note, 0, none, Part, Time, _, Outside, OtherPart, Shift, Heads, Others, Before, After), Before > 0, After > 0,
    Heads <= Others, Outside * Shift > 0, |Outside| <= 3.
undoubled(Note, Part, Time, (Place, OtherPart), Shift) :-
    against(Note, Part, Time, OtherPart, Shift, Majority, Run), 2 * Majority + Run >= 4, part(OtherPart, Place, _, _), not lapsed(Note, _, _, _).

due(Note, pitch(Note, Alter + Shift)) :- lapsed(Note, Part, _, Shift), spelling(Note, Part, _, _, Alter, _, _, _).
due(Note, pitch(Note, Alter + Shift)) :- undoubled(Note, Part, _, _, Shift), spelling(Note, Part, _, _, Alter, _, _, _).

finding("forgotten-accidental", Part, Time, lapsed(pitch(Note), Due), Note) :- lapsed(Note, Part, Time, _), due(Note, Due).
finding("forgotten-accidental", Part, Time, doubled(pitch(Note), Due, part(Model)), Note) :-
    undoubled(Note, Part, Time, (Place, Model), _), due(Note, Due), Place <= Each : undoubled(Note, _, _, (Each, _), _).
finding_suggestion("forgotten-accidental", Note, write(Due)) :- due(Note, Due).

explains(("suspect-pitch"; "missing-cautionary"), Part, Time, Time) :- finding("forgotten-accidental", Part, Time, _, _).
explains("suspect-pitch", OtherPart, Time, Time) :- undoubled(_, _, Time, (_, OtherPart), _).
