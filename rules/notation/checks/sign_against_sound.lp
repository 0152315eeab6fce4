%*
name = "sign-against-sound"
kind = "check"
summary = "A printed accidental disagrees with the pitch that the file gives the note."
severity = "warning"
what = "The sign is compared with its common sizes, or with its size in the style that the staff names.\nA fault that runs through a part is reported once, at its first note."
why = "Players follow the sign and playback follows the pitch, so they will differ."
fix = "Enter the note again, or let `notalog notate` write signs that fit the sounds."
fails = ['note(a,"P1",1,0,4). pitch(a,b,0,4). inflection(a,-15000). accidental(a,"flat").']
passes = ['note(a,"P1",1,0,4). pitch(a,b,0,4). inflection(a,-50000). accidental(a,"quarter-flat").']

[parameters.cents]
default = 5
summary = "The difference that is let pass."

[parameters.often]
default = 5
summary = "A fault that comes more often than this in a part is reported once."

[messages]
other_pitch = "this note is printed as {0} but sounds as {1}"
always_other_pitch = "this note is printed as {0} but sounds as {1}; this sign disagrees {2} times in this part"
disagrees = "the sign {0} means {1} cents, but the note is altered by {2}"
always_disagrees = "the sign {0} means {1} cents, but the note is altered by {2}; this sign disagrees {3} times in this part"
never_sounds = "the sign {0} leaves its note unaltered; {1} signs in this part are printed but do not sound"
*%

sign_disagrees(Id, Part, Time, Sign, Meant, Sounded) :-
    odd_sign(Id, Part, Time, Sign, Meant, Sounded), parameter("sign-against-sound", cents, Allowed),
    |Meant - Sounded| > Allowed, not old_natural(Id).

% Before the natural sign, a sharp cancelled a flat and a flat a sharp. Editions that keep them say so in kern or MEI.
old_natural(Id) :- odd_sign(Id, _, _, "sharp", _, 0), file_format(kern; mei), pitch(Id, (b; e; a), _, _).
old_natural(Id) :- odd_sign(Id, _, _, "flat", _, 0), file_format(kern; mei), pitch(Id, (f; c; g), _, _).
in_semitones(Id) :- sign_disagrees(Id, _, _, _, Meant, Sounded), Meant \ 100 = 0, Sounded \ 100 = 0, |Meant| <= 200, |Sounded| <= 200.

% Signs that have no effect are one fault, whichever they are. Otherwise each sign has its own.
sign_fault(Part, unsounded, Time, Id) :- sign_disagrees(Id, Part, Time, _, _, 0).
sign_fault(Part, Sign, Time, Id) :- sign_disagrees(Id, Part, Time, Sign, _, Sounded), Sounded != 0.
sign_fault(Part, Fault) :- sign_fault(Part, Fault, _, _).

% An editor mends such a habit at its source, and a line for each note would bury the other findings.
sign_habit(Part, Fault, Count, First) :-
    sign_fault(Part, Fault), Count = #count { Id : sign_fault(Part, Fault, _, Id) },
    parameter("sign-against-sound", often, Often), Count > Often,
    (_, First) = #min { (Time, Id) : sign_fault(Part, Fault, Time, Id) }.

single(Id) :- sign_fault(Part, Fault, _, Id), not sign_habit(Part, Fault, _, _).

finding("sign-against-sound", Part, Time, other_pitch(pitch(Id, Meant / 100), pitch(Id, Sounded / 100)), Id) :-
    sign_disagrees(Id, Part, Time, _, Meant, Sounded), single(Id), in_semitones(Id).
finding("sign-against-sound", Part, Time, disagrees(Sign, Meant, Sounded), Id) :-
    sign_disagrees(Id, Part, Time, Sign, Meant, Sounded), single(Id), not in_semitones(Id).
finding("sign-against-sound", Part, Time, always_other_pitch(pitch(First, Meant / 100), pitch(First, Sounded / 100), Count), Id) :-
    sign_habit(Part, Sign, Count, First), sign_disagrees(First, Part, Time, Sign, Meant, Sounded), sign_fault(Part, Sign, _, Id), in_semitones(First).
finding("sign-against-sound", Part, Time, never_sounds(Sign, Count), Id) :-
    sign_habit(Part, unsounded, Count, First), sign_disagrees(First, Part, Time, Sign, _, _), sign_fault(Part, unsounded, _, Id).
finding("sign-against-sound", Part, Time, always_disagrees(Sign, Meant, Sounded, Count), Id) :-
    sign_habit(Part, Sign, Count, First), sign_disagrees(First, Part, Time, Sign, Meant, Sounded), sign_fault(Part, Sign, _, Id), not in_semitones(First).
