%*
name = "sign-against-sound"
kind = "check"
summary = "A printed accidental disagrees with the pitch that the file gives the note."
severity = "warning"
what = "The sign is compared with its common sizes, or with its size in the style that the staff names."
why = "Players follow the sign and playback follows the pitch, so they will differ."
fix = "Enter the note again, or let `notalog notate` write signs that fit the sounds."
fails = ['note(a,"P1",1,0,4). pitch(a,b,0,4). inflection(a,-15000). accidental(a,"flat").']
passes = ['note(a,"P1",1,0,4). pitch(a,b,0,4). inflection(a,-50000). accidental(a,"quarter-flat").']

[parameters.cents]
default = 5
summary = "The difference that is let pass."

[messages]
disagrees = "the sign {0} means {1} cents, but the note is altered by {2}"
*%

finding("sign-against-sound", Part, Time, disagrees(Sign, Meant, Sounded), Id) :-
    odd_sign(Id, Part, Time, Sign, Meant, Sounded), parameter("sign-against-sound", cents, Allowed),
    |Meant - Sounded| > Allowed.
