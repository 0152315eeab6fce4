%*
name = "slur-for-tie"
kind = "check"
summary = "A slur stands where a tie was probably meant."
severity = "warning"
imports = ["floods"]
what = """
A slur joins two neighbouring single notes on one line or space. They have the same pitch, or the second has lost the
accidental of the first over a barline and has no sign. Dots, dashes, ornaments, a new accent or syllable show that the
note is meant to be repeated."""
why = "The page looks the same, but the note is struck twice, and after a barline perhaps at another pitch."
fix = "Replace the slur with a tie. --unsafe-fixes does so where the pitches are the same."
fails = [
    "note(a,p,1,0,4). note(b,p,1,4,4). slur(a,b,solid).",
    "note(a,p,1,0,16). note(b,p,1,16,4). pitch(a,f,1,4). pitch(b,f,0,4). slur(a,b,solid).",
]
passes = [
    'note(a,p,1,0,4). note(b,p,1,4,4). slur(a,b,solid). note_sign((a;b),"staccato").',
    'note(a,p,1,0,16). note(b,p,1,16,4). pitch(a,f,1,4). pitch(b,f,0,4). accidental(b,"natural"). slur(a,b,solid).',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
same_pitch = "this slur joins two notes of the same pitch: is it a tie?"
lost_sign = "this slur leads from {0} to {1} with no sign: is it a tie that has lost its accidental?"
flooded = "of {0} places, only the first is listed"
*%

level_slur(From, To, Part, Time, Semitones, Bars) :- slur_reach(From, To, Part, Time, solid, 0, Semitones, 0, Bars), From != To.
slurred(Note, Part) :- level_slur(Note, _, Part, _, _, _).
slurred(Note, Part) :- level_slur(_, Note, Part, _, _, _).

bare_of_meaning("tuplet-start"; "tuplet-stop"; "fermata").
% These belong to the attack, so the first of two tied notes may well have them.
attack("accent"; "strong-accent"; "down-bow"; "up-bow").
restruck(Note) :- slurred(Note, Part), signed(Note, Part, _, Sign), not bare_of_meaning(Sign), not attack(Sign).
restruck(Note) :- level_slur(_, Note, Part, _, _, _), signed(Note, Part, _, Sign), attack(Sign).
restruck(Note) :- slurred(Note, Part), chord_head(Note, _, Part, _, _, _, _).
restruck(Note) :- slurred(Note, _), grace(Note, _).
restruck(Note) :- level_slur(_, Note, Part, _, _, _), syllable(Note, Part, _, _, _, _, _, _, _).
restruck(Note) :- level_slur(_, Note, _, _, _, _), fingering(Note, _, _).
restruck(To) :- level_slur(From, To, Part, _, _, _), span(tie, From, _, Part, _, _).
suspect(From, To, Part, Time, Semitones, Bars) :-
    level_slur(From, To, Part, Time, Semitones, Bars), not restruck(From), not restruck(To).

% A score that prints accidentals shows by their absence that the pitch was meant to stay.
signless(To) :- suspect(_, To, Part, _, Semitones, 1), Semitones != 0, spelling(To, Part, _, _, Alter, Alter, _, none).

finding("slur-for-tie", Part, Time, same_pitch, From) :- suspect(From, _, Part, Time, 0, _).
finding("slur-for-tie", Part, Time, lost_sign(pitch(From), pitch(To)), From) :- suspect(From, To, Part, Time, _, _), signless(To).

remedy("slur-for-tie", From, unsafe, slur_to_tie(From, To)) :- suspect(From, To, _, _, 0, _).
explains(("suspect-tie"; "suspect-slur"; "suspect-pitch"; "missing-cautionary"), Part, Time, Later) :-
    finding("slur-for-tie", Part, Time, _, From), span(slur, From, _, Part, Time, Later).
