%*
name = "missing-beam"
kind = "check"
summary = "Two short notes have flags where the part beams their like."
severity = "info"
needs = ["beams"]
what = """
The two lie within one beat. The part beams at least eight such pairs for each that it does not, and leaves no more than
two apart. A beam may be broken for a new level, or where a slur or a fermata ends a phrase."""
why = "The beam was lost in copying. For a singer, flags also promise a syllable on each note."
fix = "Beam the notes."
fails = ["note(N,p,1,2*N,2) :- N=0..23. beam(N,N/2*2) :- N=0..21."]
passes = ["note(N,p,1,2*N,2) :- N=0..23. beam(N,N/2*2) :- N=0..23.", "note(N,p,1,2*N,2) :- N=0..23. beam(N,N/2*2) :- N=0..11."]

[messages]
flagged = "this note and the next have no beam, and {0} pairs like them have one"
*%

rare(Note, Next, Part, Time, Later, Beamed) :- unbeamed_pair(Note, Next, Part, Time, Later, Beamed, Apart), Apart <= 2, Beamed >= 8 * Apart.

parted(Note) :- rare(Note, _, Part, _, Later, _), dynamic_mark(_, Part, _, Later, _).
parted(Note) :- rare(Note, _, Part, _, _, _), span(slur, _, Note, Part, _, _).
parted(Note) :- rare(Note, Next, Part, _, _, _), span(slur, Next, _, Part, _, _).
parted(Note) :- rare(Note, _, Part, _, _, _), signed(Note, Part, _, "fermata").

lost(Note, Part, Bar, Time, Beamed) :- rare(Note, _, Part, Time, _, Beamed), not parted(Note), written(Note, Part, _, _, Bar, _, _, _).
finding("missing-beam", Part, Time, flagged(Beamed), Note) :- lost(Note, Part, Bar, Time, Beamed), Time <= Other : lost(_, Part, Bar, Other, _).
