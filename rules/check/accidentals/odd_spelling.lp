%*
name = "odd-spelling"
kind = "check"
summary = "A note is spelt far from its key and from the notes around it."
severity = "info"
what = """
On the line of fifths the note lies at least eight places from the middle of the key and from the part's notes in this
bar and the two beside, as G flat does in C major, and five from any in its own bar. A note that leads on by a minor second,
up from a sharp or down from a flat, is left alone."""
why = "It is hard to read, and usually comes from playing the note in or from transposing."
fix = "Respell the note."
fails = ['note(N,p,1,4*N,4) :- N=0..3. pitch(0,d,0,4). pitch(1,g,-1,4). accidental(1,"flat"). pitch(2,a,0,4). pitch(3,d,0,5).']
passes = [
    'note(N,p,1,4*N,4) :- N=0..3. pitch(0,d,0,4). pitch(1,f,1,4). accidental(1,"sharp"). pitch(2,a,0,4). pitch(3,d,0,5).',
    'note(N,p,1,4*N,4) :- N=0..3. pitch(0,d,0,4). pitch(1,a,1,4). accidental(1,"sharp"). pitch(2,b,0,4). pitch(3,d,0,5).',
]

[messages]
remote = "{0} is an odd spelling here; it sounds as {1} {2}"
no_key = "the score has too many remote notes for any to stand out"
*%

remote(Id, Part, Time, 1) :- spelt_among(Id, Part, Time, FromKey, FromNotes, Nearest), FromKey >= 8, FromNotes >= 8, Nearest >= 5.
remote(Id, Part, Time, -1) :- spelt_among(Id, Part, Time, FromKey, FromNotes, Nearest), FromKey <= -8, FromNotes <= -8, Nearest >= 5.

% Any head of the part may take up the leading note, since chords have no voices.
leads_on(Id) :-
    remote(Id, Part, _, Way), head(Id, Part, _, _, _, _, Midi, Height), held(Id, _, Part, _, End),
    head(_, Part, _, _, End, _, Midi + Way, Height + Way).
leads_on(Id) :- remote(Id, Part, Time, _), head(Id, Part, _, _, Time, Time, _, _).
odd(Id, Part, Time, Way) :- remote(Id, Part, Time, Way), not leads_on(Id).

atonal :- #count { Part, Time : odd(_, Part, Time, _) } > 8.

letter_above(a, b, 2; b, c, 1; c, d, 2; d, e, 2; e, f, 1; f, g, 2; g, a, 2).
respelt(Id, Next, Alter - Semitones) :- odd(Id, _, _, 1), pitch(Id, Step, Alter, _), letter_above(Step, Next, Semitones).
respelt(Id, Next, Alter + Semitones) :- odd(Id, _, _, -1), pitch(Id, Step, Alter, _), letter_above(Next, Step, Semitones).
letter_name(a, "A"; b, "B"; c, "C"; d, "D"; e, "E"; f, "F"; g, "G").
sign_name(-2, double_flat; -1, flat; 0, natural; 1, sharp; 2, double_sharp).

finding("odd-spelling", Part, Time, remote(pitch(Id), Letter, Sign), Id) :-
    odd(Id, Part, Time, _), not atonal, respelt(Id, Step, Alter), letter_name(Step, Letter), sign_name(Alter, Sign).
unchecked("odd-spelling", no_key) :- atonal.
explains("suspect-pitch", Part, Time, Time) :- finding("odd-spelling", Part, Time, _, _).
