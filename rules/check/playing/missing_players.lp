%*
name = "missing-players"
kind = "check"
summary = "Two winds share a staff, and nothing says who plays a single line."
severity = "warning"
imports = ["floods"]
what = """
After two notes at a time comes a single line of at least two bars, with no rests for the second player and no "a 2",
"1." or "solo". A part that never has such words is not judged."""
why = "The parts cannot be written out: one player may be meant, or both."
fix = "Add a 2, 1. or 2."
fails = ['part(p,1,"2 Oboes",1). note(N,p,1,16*N,16) :- N=0..3. note(c,p,1,16,16). chord(c,1). midi(c,64). words(a,p,1,0,"a 2").']
passes = [
    'part(p,1,"2 Oboes",1). note(N,p,1,16*N,16) :- N=0..3. note(c,p,1,16,16). chord(c,1). midi(c,64). words(a,p,1,0,"a 2"). words(b,p,1,32,"1.").',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
who = "a single line starts here: is it for one player or a 2?"
flooded = "of {0} places, only the first is listed"
*%

tells(Part) :- instruction(_, Part, _, _, players, _), part_family(Part, (woodwind; brass)), part_players(Part, Count), Count != 1.
single(Note, Part, Since, Start, End) :- tells(Part), texture(Note, Part, _, Start, End, 1, Bars, Before, Since), Bars >= 2, Before > 1.

% The word often comes where the next phrase starts, after a note or two in unison.
told(Note) :- single(Note, Part, Since, _, End), instruction(_, Part, _, Time, (players; division), _), Since <= Time, Time < End.
told(Note) :- single(Note, Part, Since, Start, _), word(_, Part, Time, _, Letters, _, _, _), Letters <= 3, Since < Time, Time <= Start.

finding("missing-players", Part, Start, who, Note) :- single(Note, Part, _, Start, _), not told(Note).
