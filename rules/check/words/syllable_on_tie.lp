%*
name = "syllable-on-tie"
kind = "check"
summary = "A new syllable stands on a note that is only held."
severity = "warning"
imports = ["floods"]
what = """
The note is tied from the one before. If another verse holds its syllable there, the tie is for that verse. French
song ties the mute e at the end of a word on purpose. After a short note that ends a melisma, the curve may be a portamento,
which is an info. So is a text without hyphens, such as figures or fingerings."""
why = "The syllable cannot be sung without a new note. It has slipped, or the tie is wrong."
fix = "Move the syllable, or remove the tie."
fails = ['note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). lyric(a,"1","A",begin). lyric(b,"1","men",end).']
passes = [
    'note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). lyric(a,"1","Ah",single).',
    'note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). lyric(a,"1","A",begin). lyric(b,"1","men",end). lyric(a,"2","Ah",single).',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
held = "\"{0}\" stands on a note that is tied from the one before"
flooded = "of {0} places, only the first is listed"
*%

on_tie(From, Note, Part, Time, Text) :-
    uses(Part, lyrics), part_family(Part, (voice; keyboard)), span(tie, From, Note, Part, Earlier, Time), Earlier < Time, syllable(Note, Part, _, _, Text, _, _, _, _), not filler(Text).
filler(""; "-"; "_"; "–"; "—"; "|"; " ").

meant(Note) :- on_tie(From, Note, Part, _, _), syllable(From, Part, _, Verse, _, _, _, _, _), not syllable(Note, Part, _, Verse, _, _, _, _, _).
meant(Note) :- on_tie(_, Note, Part, _, _), syllable(Note, Part, _, Verse, _, end, _, _, _), rhyme(Note, Part, Verse, ("e"; "es"; "ent")).
meant(Note) :-
    on_tie(_, Note, Part, _, _), chord_head(Note, First, Part, _, _, _, _), chord_head(Other, First, Part, _, _, _, _), not span(tie, _, Other, Part, _, _).

finding("syllable-on-tie", Part, Time, held(Text), Note) :-
    on_tie(_, Note, Part, Time, Text), not meant(Note), Text = #min { Each : on_tie(_, Note, _, _, Each) }.
sung(Note) :- on_tie(_, Note, Part, _, _), syllable(Note, Part, _, Verse, _, _, _, _, _), syllable(_, Part, _, Verse, _, begin, _, _, _).
minor("syllable-on-tie", Note) :- on_tie(_, Note, _, _, _), not sung(Note).
minor("syllable-on-tie", Note) :-
    on_tie(From, Note, Part, Time, _), not syllable(From, Part, _, _, _, _, _, _, _), written(From, Part, _, _, _, Start, _, _),
    written(Note, Part, _, _, _, _, End, _), Time - Start < End - Time.
explains(("suspect-syllable"; "suspect-tie"), Part, Earlier, Time) :-
    finding("syllable-on-tie", Part, Time, _, Note), span(tie, _, Note, Part, Earlier, Time).
