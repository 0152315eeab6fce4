%*
name = "odd-spelling"
kind = "check"
summary = "A note is spelt far from its key and from the notes around it."
severity = "info"
what = """
On the line of fifths the note lies at least eight places from the middle of the key and from the part's notes in this
bar and the two beside, as G flat does in C major, and five from any in its own bar. Less will do if the part writes
the same sound with another letter nearby. A note that suits its chord, or that leads on by a minor second, up from a
sharp or down from a flat, is left alone."""
why = "It is hard to read, and usually comes from playing the note in or from transposing."
fix = "Respell the note."
fails = [
    'note(N,p,1,4*N,4) :- N=0..3. pitch(0,d,0,4). pitch(1,g,-1,4). accidental(1,"flat"). pitch(2,a,0,4). pitch(3,d,0,5).',
    'note(N,p,1,2*N,2) :- N=0..4. pitch((0;4),f,0,4). pitch(1,e,1,5). accidental(1,"sharp"). pitch(2,g,1,4). accidental(2,"sharp"). pitch(3,a,0,4).',
]
passes = [
    'note(N,p,1,2*N,2) :- N=0..4. pitch((0;4),c,0,4). pitch(1,e,1,5). accidental(1,"sharp"). pitch(2,g,1,4). accidental(2,"sharp"). pitch(3,a,0,4).',
    'note(N,p,1,4*N,4) :- N=0..2. pitch((0;2),d,0,4). pitch(1,g,-1,4). accidental(1,"flat"). note(b,q,1,4,4). pitch(b,e,-1,3). accidental(b,"flat").',
    'note(N,p,1,4*N,4) :- N=0..3. pitch(0,d,0,4). pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,a,0,4). pitch(3,d,0,5).',
    'note(N,p,1,4*N,4) :- N=0..3. pitch(0,d,0,4). pitch(1,a,1,4). accidental(1,"sharp"). pitch(2,b,0,4). pitch(3,d,0,5).',
]

[messages]
remote = "{0} is an odd spelling here; it sounds as {1} {2}"
no_key = "the score has too many remote notes for any to stand out"
*%

remote(Id, Part, Time, 1) :- spelt_among(Id, Part, Time, FromKey, FromNotes, Nearest), FromKey >= 8, FromNotes >= 8, Nearest >= 5.
remote(Id, Part, Time, -1) :- spelt_among(Id, Part, Time, FromKey, FromNotes, Nearest), FromKey <= -8, FromNotes <= -8, Nearest >= 5.

% Less far is far enough for a spelling that stands alone, where the part writes the same sound otherwise.
stray(Id, Part, Time, FromKey / |FromKey|, Nearest) :-
    spelt_among(Id, Part, Time, FromKey, FromNotes, Nearest), |FromKey| >= 9, |FromNotes| >= 7, FromKey * FromNotes > 0.
contradicted(Id) :- stray(Id, Part, Time, _, _), spelt_twice(Id, Part, Time, 1, InBar, _), InBar > 0.
contradicted(Id) :- stray(Id, Part, Time, _, Nearest), Nearest >= 3, spelt_twice(Id, Part, Time, 1, _, Around), Around > 0.
remote(Id, Part, Time, Way) :- stray(Id, Part, Time, Way, _), contradicted(Id).

% Any head of the part may take up the leading note, since chords have no voices.
leads_on(Id) :-
    remote(Id, Part, _, Way), head(Id, Part, _, _, _, _, Midi, Height), held(Id, _, Part, _, End),
    head(_, Part, _, _, End, _, Midi + Way, Height + Way).
leads_on(Id) :- remote(Id, Part, Time, _), head(Id, Part, _, _, Time, Time, _, _).
% Its other name would lie no nearer to the notes that sound with it.
suits_chord(Id) :- remote(Id, Part, Time, Way), in_harmony(Id, Part, Time, Sharper, Flatter, _, Count, _, _), Count > 0, Way * (Sharper - Flatter) <= 12.
odd(Id, Part, Time, Way) :- remote(Id, Part, Time, Way), not leads_on(Id), not suits_chord(Id).

atonal :- Odd = #count { Time : odd(_, _, Time, _) }, Odd > 8, #sum { Heads, Part, Midi : part_pitch(Part, Midi, _, _, Heads) } < 200 * Odd.

letter_above(a, b, 2; b, c, 1; c, d, 2; d, e, 2; e, f, 1; f, g, 2; g, a, 2).
respelt(Id, Next, Alter - Semitones) :- odd(Id, _, _, 1), pitch(Id, Step, Alter, _), letter_above(Step, Next, Semitones).
respelt(Id, Next, Alter + Semitones) :- odd(Id, _, _, -1), pitch(Id, Step, Alter, _), letter_above(Next, Step, Semitones).
letter_name(a, "A"; b, "B"; c, "C"; d, "D"; e, "E"; f, "F"; g, "G").
sign_name(-2, double_flat; -1, flat; 0, natural; 1, sharp; 2, double_sharp).

finding("odd-spelling", Part, Time, remote(pitch(Id), Letter, Sign), Id) :-
    odd(Id, Part, Time, _), not atonal, respelt(Id, Step, Alter), letter_name(Step, Letter), sign_name(Alter, Sign).
unchecked("odd-spelling", no_key) :- atonal.
explains("suspect-pitch", Part, Time, Time) :- finding("odd-spelling", Part, Time, _, _).
