%*
name = "stray-percussion-clef"
kind = "check"
summary = "A percussion clef stands before pitched notes, which have lost their sharps and flats."
severity = "warning"
what = """
Notes under a percussion clef print accidentals and sound natural. MuseScore exports a pitched staff so after such a
clef, even a hidden one. What sign-against-sound says about those notes is then only an info."""
why = "The page looks right in the program that made it, and the whole passage is out of tune everywhere else."
fix = "Put the right clef there and export the score again."
fails = ['clef(p,1,0,"percussion",3,0). note(a,p,1,0,4). pitch(a,b,0,4). accidental(a,"flat").']
passes = [
    'clef(p,1,0,"percussion",3,0). note(a,p,1,0,4).',
    'clef(p,1,0,"percussion",3,0). clef(p,1,4,"G",2,0). note(a,p,1,4,4). pitch(a,b,0,4). accidental(a,"flat").',
]

[messages]
stray = "under this percussion clef, {0} of the printed accidentals are not played"
*%

percussion_clef(Part, From, Until) :-
    clef(Part, Staff, From, "percussion", _, _), Until = #min { Time : clef(Part, Staff, Time, _, _, _), Time > From }.
silenced_sign(Part, From, Id) :- percussion_clef(Part, From, Until), odd_sign(Id, Part, Time, _, _, 0), From <= Time, Time < Until.

finding("stray-percussion-clef", Part, From, stray(Count), none) :-
    percussion_clef(Part, From, _), Count = #count { Id : silenced_sign(Part, From, Id) }, Count > 0.
minor("sign-against-sound", Id) :- silenced_sign(_, _, Id).
