%*
name = "pitch-twice-in-chord"
kind = "check"
summary = "A chord has the same note twice."
severity = "warning"
what = """
Two heads on one stem have the same pitch. Strings can play that on two strings, and two players or singers on one
staff share it, so apart from keyboards and harps only a single player who does it once or twice is named.
A folk tune in ABC may be for a fiddle."""
why = "One head was entered twice, or belongs on another line."
fix = "Remove or move one head. --unsafe-fixes removes the later one, unless a tie or slur hangs on it."
fails = ['part(p,1,"Piano",1). note((a;b),p,1,0,4). chord(b,a).']
passes = ['part(p,1,"Piano",1). note((a;b),p,1,0,4). chord(b,a). midi(b,64).', 'part(p,1,"Violin",1). note((a;b),p,1,0,4). chord(b,a). midi((a;b),69).']

[messages]
twice = "this chord has {0} twice"
*%

twice(Low, High, Part, Time) :- chord_step(Low, High, Part, Time, 0, 0), not head_shape(Low, _), not head_shape(High, _).

one_player(Part) :- twice(_, _, Part, _), part_family(Part, keyboard).
one_player(Part) :- twice(_, _, Part, _), part(Part, _, _, Staves), Staves > 1.
one_player(Part) :-
    twice(_, _, Part, _), not part_family(Part, strings), not part_family(Part, plucked), not part_family(Part, voice),
    not part_players(Part, _), not file_format(abc), #count { Time : twice(_, _, Part, Time) } <= 2.

finding("pitch-twice-in-chord", Part, Time, twice(pitch(Low)), (Low; High)) :- twice(Low, High, Part, Time), one_player(Part).
remedy("pitch-twice-in-chord", High, unsafe, remove_note(High)) :-
    twice(_, High, Part, _), chord(High, _), not span(_, High, _, Part, _, _), not span(_, _, High, Part, _, _).
