%*
name = "voices-contradict-page"
kind = "check"
summary = "The file's voice numbers cross where the page shows no crossing."
severity = "warning"
needs = ["stems", "voices"]
what = """
Within a bar, two voices go on together, the upper with its stems up and the lower with its stems down, and the file
gives each the other's number. Across a barline that is left alone, since encoders number each bar afresh."""
why = "The page looks right, but playback, part extraction and any search along voices jump between the two lines."
fix = "Exchange the voices in the notation program, or let `notalog voices -o` number them all from the page."
fails = [
    """note((a;b),p,1,0,4). note((c;d),p,1,4,4). midi((a;c),72). stem((a;c),up). stem((b;d),down).
    note_voice((a;d),"1"). note_voice((b;c),"2").""",
]
passes = [
    """note((a;b),p,1,0,4). note((c;d;e),p,1,4,4). midi((a;c),72). midi(e,84). chord(e,d). stem((a;c),up). stem((b;d;e),down).
    note_voice((a;d;e),"1"). note_voice((b;c),"2").""",
    """note((a;b),p,1,0,4). note((c;d),p,1,4,4). midi((a;c),72). stem((a;c),up). stem((b;d),down).
    note_voice((a;c),"1"). note_voice((b;d),"2").""",
]

[messages]
exchanged = "the file exchanges voices {0} and {1} here, but stems and pitches show no crossing"
*%

turns(To, Part, Staff, Time, Voice, Direction, Before, Height) :-
    file_voice(Part, Staff, _, Number, _), Number > 1,
    stem_step(_, To, Part, Staff, Voice, Time, 0, Was, Direction, Before, Height), Was != Direction.
turns_together(Id) :- turns(Id, Part, Staff, Time, _, _, _, _), turns(Other, Part, Staff, Time, _, _, _, _), Other != Id.

% A tie or a line shows the crossing.
drawn_lead(Id) :-
    turns_together(Id), turns(Id, Part, _, _, Voice, _, _, _), span(Kind, From, Id, Part, _, _), Kind != slur, written(From, Part, _, Voice, _, _, _, _).

% A voice number that has fallen idle is free for any new entry.
in_use(Id) :- turns(Id, Part, _, Time, Voice, _, _, _), written(Last, Part, _, Voice, _, Start, Time, _), Start < Time, not hidden(Last).

% Where one voice lies within the other's chord, neither is the upper.
encloses(Falling) :-
    turns(Falling, Part, Staff, Time, Voice, down, _, _), turns(_, Part, Staff, Time, _, up, _, Tip),
    written(Other, Part, Staff, Voice, _, Time, _, note), head(Other, Part, Staff, _, Time, _, _, Height), Height > Tip.

% One voice of the file turns its stem down as another turns its stem up, and the up-stem is never the lower one.
finding("voices-contradict-page", Part, Time, exchanged(One, Other), (Falling; Rising)) :-
    turns(Falling, Part, Staff, Time, One, down, HighBefore, LowAfter),
    turns(Rising, Part, Staff, Time, Other, up, LowBefore, HighAfter),
    HighBefore >= LowBefore, HighAfter >= LowAfter, not drawn_lead(Falling), not drawn_lead(Rising), in_use(Falling), in_use(Rising),
    not encloses(Falling).
