%*
name = "ambiguous-voice-leading"
kind = "check"
summary = "The page does not show which voice goes where."
severity = "info"
what = "The practical reader finds two equally good ways to continue the voices into this note."
why = "A player who wants to bring out a voice, or two players who share the staff, have to guess."
fix = "Draw a leading line, turn a stem, or add the rest of the voice that pauses."
fails = [
    """note((a;b),p,1,0,4). note((c;d;e),p,1,4,4). midi(a,62). midi((b;c),69). midi((d;e),72).
    stem((a;c),up). stem((b;d;e),down).""",
]
passes = [
    """note(a,p,1,0,4). note(b,p,1,0,4). note(c,p,1,4,4). note(d,p,1,4,4).
    midi(a,67). midi(b,67). midi(c,69). midi(d,65). stem((a;c),up). stem((b;d),down).""",
]

[messages]
ambiguous = "on staff {0} it is open which voice leads to this note"
*%

finding("ambiguous-voice-leading", Part, Time, ambiguous(Staff), Id) :- voice_ambiguity(Part, Staff, Time, Id).
