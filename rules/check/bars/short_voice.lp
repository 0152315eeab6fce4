%*
name = "short-voice"
kind = "check"
summary = "A voice stops before the barline, with neither a rest nor a gap."
severity = "info"
imports = ["early-stops", "floods"]
what = """
The bar adds up, but one of its voices does not. A voice that is meant to end does so on a beat, or hands over to
another on its staff. A stop that does neither always counts, even where the file skips time on purpose, as MusicXML
does with <forward>. In a part whose voices end early in more than five bars, only a stop unlike the others counts
besides. Hidden notes are left alone."""
why = "If a note or rest is missing or too short, the rest of the voice comes early and the other voices hide it."
fix = "Look for a missing dot or rest."
fails = [
    'note(a,p,1,0,12). note(b,p,1,0,16). note_voice(a,"2"). note_voice(b,"1").',
    'note(a,p,1,0,7). note(b,p,1,0,16). note_voice(a,"2"). note_voice(b,"1"). bar(p,1,"1",0,16). voice_gap(p,1,"2").',
    'resolution(16). note(N,p,1,8*N,8) :- N=0..13. note(20+N,p,1,16*N,8) :- N=0..5. note(26,p,1,96,14). note_voice(0..13,"1"). note_voice(20..26,"2").',
]
passes = [
    'note(a,p,1,0,12). rest(c,p,1,12,4). note(b,p,1,0,16). note_voice((a;c),"2"). note_voice(b,"1").',
    'note(a,p,1,0,12). note(b,p,1,0,16). note_voice(a,"2"). note_voice(b,"1"). bar(p,1,"1",0,16). voice_gap(p,1,"2").',
    'note(a,p,1,0,3). hidden(a). note(b,p,1,0,16). note_voice(a,"2"). note_voice(b,"1").',
    'resolution(16). note(N,p,1,8*N,8) :- N=0..13. note(20+N,p,1,16*N,8) :- N=0..6. note_voice(0..13,"1"). note_voice(20..26,"2").',
]
needs = ["voices", "gaps"]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
stops_early = "voice {0} stops here, {1} before the barline"
its_habit = "the voices of {0} often stop without a rest"
flooded = "of {0} places, only the likeliest are listed"
*%

ends(Part, Bar, Voice, Last, End, BarEnd) :- voice_stops(Part, Bar, Voice, Last, End, BarEnd).
ends(Part, Bar, Voice, Last, End, End + Missing) :- voice_gap(Part, Bar, Voice), voice_reach(Part, Bar, Voice, _, _, Last, End, Missing), Missing > 0.

% In a bar that is too long, every sound voice falls short.
overfull(Part, Bar) :- ends(Part, Bar, _, _, _, _), bar_length(Part, Bar, _, Written, Nominal), Written > Nominal, Nominal > 0.
% Hidden notes spell out an ornament for playback.
unseen(Last) :- ends(Part, Bar, _, Last, _, _), hidden(Last), written(Last, Part, _, _, Bar, _, _, note).
early(Last, Part, Bar, Voice, End, BarEnd - End) :-
    ends(Part, Bar, Voice, Last, End, BarEnd), resolution(Whole), BarEnd - End > (Whole - 1) / 64, not overfull(Part, Bar), not unseen(Last).

on_a_beat(Last) :- early(Last, Part, _, _, End, _), moment(Part, End, _, _, Weight), Weight >= 2.
on_a_beat(Last) :- early(Last, Part, _, _, End, _), moment(Part, End, _, _, 1), metre_at(Part, End, _, Unit), Unit <= 2.
hands_over(Last) :- early(Last, Part, Bar, _, End, _), written(Last, Part, Staff, _, Bar, _, _, _), written(_, Part, Staff, _, Bar, End, _, _).
adrift(Last) :- early(Last, _, _, _, _, _), not on_a_beat(Last), not hands_over(Last).

shape(Last, Part, (Late, End - Start, Missing)) :-
    early(Last, Part, Bar, Voice, End, Missing), voice_reach(Part, Bar, Voice, _, Late, _, _, _), written(Last, Part, _, _, Bar, Start, _, _).
alike(Part, Shape, Count) :- shape(_, Part, Shape), Count = #count { Last : shape(Last, Part, Shape) }.
recurs(Last, Count) :- shape(Last, Part, Shape), alike(Part, Shape, Count).

habit(Part) :- early(_, Part, _, _, _, _), #count { Bar : early(Last, Part, Bar, Voice, _, _), not adrift(Last), not voice_gap(Part, Bar, Voice) } > 5.
unusual(Last) :- recurs(Last, 1), not on_a_beat(Last).
unusual(Last) :- recurs(Last, 1), not hands_over(Last).
% The voice fills the bars on either side.
unusual(Last) :-
    recurs(Last, Count), Count <= 2, early(Last, Part, Bar, Voice, _, _),
    voice_reach(Part, Bar - 1, Voice, _, 0, _, _, 0), voice_reach(Part, Bar + 1, Voice, _, 0, _, _, 0).

ungapped(Last, Part) :- early(Last, Part, Bar, Voice, _, _), not voice_gap(Part, Bar, Voice).
suspect(Last, 80) :- adrift(Last), ungapped(Last, _).
suspect(Last, 60) :- unusual(Last), ungapped(Last, _), not adrift(Last).
suspect(Last, 50) :- adrift(Last), recurs(Last, Count), Count <= 3, not ungapped(Last, _).
suspect(Last, 40) :- ungapped(Last, Part), not habit(Part), not adrift(Last), not unusual(Last).

finding("short-voice", Part, End, stops_early(Voice, length(Missing)), Last) :- suspect(Last, _), early(Last, Part, _, Voice, End, Missing).
finding_rank("short-voice", Last, Rank) :- suspect(Last, Rank).
unchecked("short-voice", its_habit(part(Part))) :- habit(Part).
