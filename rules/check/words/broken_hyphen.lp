%*
name = "broken-hyphen"
kind = "check"
summary = "A sung word is begun and not ended, or ended and not begun."
severity = "warning"
imports = ["floods"]
what = """
A syllable has a hyphen but the next one starts a word, or the reverse. A word may run over a repeat or jump.
A part in which a tenth of the joins are broken does not record them, and is not judged."""
why = "A hyphen is missing or astray on the page, or a syllable is lost. The text cannot be read off the file."
fix = "Enter the word again, with a hyphen between its syllables."
fails = ['note(a,p,1,0,4). note(b,p,1,4,4). lyric(a,"1","A",begin). lyric(b,"1","men",single).']
passes = ['note(a,p,1,0,4). note(b,p,1,4,4). lyric(a,"1","A",begin). lyric(b,"1","men",end).']

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
unended = "\"{0}\" has a hyphen, but \"{1}\" starts a new word"
unbegun = "\"{1}\" continues a word, but \"{0}\" has no hyphen"
last = "\"{0}\" has a hyphen, and no syllable follows"
unrecorded = "some parts do not record how their syllables join"
flooded = "of {0} places, only the first is listed"
*%

break(Note, Part, Time, Later, Verse, unended(Text, Following)) :-
    syllable(Note, Part, Time, Verse, Text, (begin; middle), Next, Later, (begin; single)), syllable(Next, Part, _, Verse, Following, _, _, _, _).
break(Note, Part, Time, Later, Verse, unbegun(Text, Following)) :-
    syllable(Note, Part, Time, Verse, Text, (end; single), Next, Later, (middle; end)), syllable(Next, Part, _, Verse, Following, _, _, _, _).
break(Note, Part, Time, Later, Verse, last(Text)) :- syllable(Note, Part, Time, Verse, Text, (begin; middle), none, Later, _).

over_leap(Note, Verse) :- break(Note, _, Time, Later, Verse, _), leap(Edge, _; _, Edge), Time < Edge, Edge <= Later.
% One wrong syllable breaks the joins on both its sides.
follows_break(Next, Verse) :- break(_, Part, _, Later, Verse, _), break(Next, Part, Later, _, Verse, _).
broken(Note, Part, Time, Fault) :- break(Note, Part, Time, _, Verse, Fault), not over_leap(Note, Verse), not follows_break(Note, Verse).

unrecorded(Part) :-
    broken(_, Part, _, _), Breaks = #count { Note, Verse : break(Note, Part, _, _, Verse, _) }, Breaks > 8,
    #count { Note, Verse : syllable(Note, Part, _, Verse, _, (begin; middle), _, _, _) } < 10 * Breaks.

finding("broken-hyphen", Part, Time, Fault, Note) :- broken(Note, Part, Time, Fault), not unrecorded(Part).
unchecked("broken-hyphen", unrecorded) :- unrecorded(_).
