%*
name = "parallel-perfects"
kind = "check"
summary = "Two voices move in fifths, octaves or unison."
severity = "warning"
what = """
Both voices step on together and keep a perfect fifth, octave or unison, or one of their compounds. Octaves over four
notes or a whole bar are a doubling, and a step over a fermata joins two phrases."""
why = "In strict part-writing the two are heard as one voice."
fix = "Lead one of them the other way."
fails = ["note(a,p,1,0,4). note(b,p,1,4,4). note(c,q,1,0,4). note(d,q,1,4,4). pitch(a,g,0,4). pitch(b,a,0,4). pitch(c,c,0,4). pitch(d,d,0,4)."]
passes = ["note(a,p,1,0,4). note(b,p,1,4,4). note(c,q,1,0,4). note(d,q,1,4,4). pitch(a,e,0,4). pitch(b,f,0,4). pitch(c,c,0,4). pitch(d,d,0,4)."]

[messages]
parallel = "parallel {0} with {1}"
*%

perfect("P5", fifths; "P8", octaves; "P1", octaves).
moves(Upper, Lower, Kind) :- perfect(Name, Kind), parallel(Upper, Lower, Name).

goes_on(Upper, Lower, Next, Under) :- moves(Upper, Lower, octaves), follows(Upper, Next, _, _, _), follows(Lower, Under, _, _, _), moves(Next, Under, octaves).
doubling(Upper, Lower; Next, Under; Last, Below) :- goes_on(Upper, Lower, Next, Under), goes_on(Next, Under, Last, Below).
in_octaves(Note) :- moves(Note, _, octaves; _, Note, octaves), doubles(Note, _, _, _, (unison; octaves), Notes), Notes > 2.
doubling(Upper, Lower) :- moves(Upper, Lower, octaves), 1 { in_octaves(Upper); in_octaves(Lower) }.

finding("parallel-perfects", Part, Time, parallel(Kind, part(Other)), (Upper; Lower)) :-
    moves(Upper, Lower, Kind), not doubling(Upper, Lower), not signed(Upper, _, _, "fermata"),
    line_event(Upper, _, Part, Time, _, _, _), line_event(Lower, _, Other, _, _, _, _).
