%*
name = "short-voice"
kind = "check"
summary = "A voice stops before the barline, with neither a rest nor a gap."
severity = "info"
imports = ["early-stops", "floods"]
what = """
The bar adds up, but one of its voices does not. A voice in which the file skips time on purpose, as MusicXML does
with <forward>, is left alone. Some programs leave that out at the end of a bar, so this is only an info, and a part that does it
in more than five bars is not checked."""
why = "If a note or rest is missing or too short, the rest of the voice comes early and the other voices hide it."
fix = "Look for a missing dot or rest."
fails = ['note(a,p,1,0,12). note(b,p,1,0,16). note_voice(a,"2"). note_voice(b,"1").']
passes = [
    'note(a,p,1,0,12). rest(c,p,1,12,4). note(b,p,1,0,16). note_voice((a;c),"2"). note_voice(b,"1").',
    'note(a,p,1,0,12). note(b,p,1,0,16). note_voice(a,"2"). note_voice(b,"1"). bar(p,1,"1",0,16). voice_gap(p,1,"2").',
]
needs = ["voices", "gaps"]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
stops_early = "voice {0} stops here, {1} before the barline"
its_habit = "the voices of {0} often stop without a rest"
flooded = "of {0} places, only the first is listed"
*%

% In a bar that is too long, every sound voice falls short.
overfull(Part, Bar) :- voice_stops(Part, Bar, _, _, _, _), bar_length(Part, Bar, _, Written, Nominal), Written > Nominal, Nominal > 0.

early(Part, Bar, Voice, Last, End, BarEnd) :-
    voice_stops(Part, Bar, Voice, Last, End, BarEnd), resolution(Whole), BarEnd - End > (Whole - 1) / 64, not overfull(Part, Bar).
habit(Part) :- early(Part, _, _, _, _, _), #count { Bar : early(Part, Bar, _, _, _, _) } > 5.

finding("short-voice", Part, End, stops_early(Voice, length(BarEnd - End)), Last) :- early(Part, _, Voice, Last, End, BarEnd), not habit(Part).
unchecked("short-voice", its_habit(part(Part))) :- habit(Part).
