%*
name = "short-staff"
kind = "check"
summary = "One staff of a part stops before the barline while another goes on."
severity = "warning"
imports = ["early-stops"]
what = """
Nothing is written on the staff for the end of the bar, or for all of it, and none of its voices continues on another
staff. It is only an info in a format that does not mark gaps, and in a bar with hidden or small notes, which are often
placed by eye."""
why = "A note or rest is missing or too short, and the two hands no longer line up."
fix = "Look for a missing dot or rest."
fails = [
    'note(a,p,1,0,12). note(b,p,2,0,16). note_voice(a,"1"). note_voice(b,"2").',
    'note(a,p,1,0,16). note(b,p,2,0,16). note(c,p,2,16,16). note_voice(a,"1"). note_voice((b;c),"2").',
]
passes = ['note(a,p,1,0,12). note(c,p,2,12,4). note(b,p,2,0,16). note_voice(a,"1"). note_voice(c,"1"). note_voice(b,"2").']
needs = ["voices"]

[messages]
stops_early = "staff {0} stops here, {1} before the barline"
*%

finding("short-staff", Part, End, stops_early(Staff, length(BarEnd - End)), Last) :-
    staff_stops(Part, Staff, Last, End, BarEnd), resolution(Whole), BarEnd - End > (Whole - 1) / 64.
minor("short-staff", Last) :- staff_stops(_, _, Last, _, _), absent(gaps).
stops_in(Part, Bar, Last) :- staff_stops(Part, _, Last, _, BarEnd), bar_span(Part, Bar, _, BarEnd, _).
minor("short-staff", Last) :- stops_in(Part, Bar, Last), bar_sign(Part, Bar, ("small"; "cue")).
minor("short-staff", Last) :- stops_in(Part, Bar, Last), written(Id, Part, _, _, Bar, _, _, _), hidden(Id).
