%*
name = "missing-syllable"
kind = "check"
summary = "A sung note has no syllable, and nothing carries the last one to it."
severity = "warning"
what = """
A single note between two with syllables has none. No slur, beam or extender joins it to the note before, or a rest
lies between them. A part that often leaves its melismas unmarked is not judged."""
why = "The singer is left to guess. A syllable, a slur or a tie has been lost."
fix = "Add the syllable, or slur the note to the one before."
fails = ['note(N,p,1,4*N,4) :- N=0..2. lyric((0;2),"1","la",single).']
passes = ['note(N,p,1,4*N,4) :- N=0..2. lyric((0;2),"1","la",single). slur(0,1,solid).']

[messages]
bare = "this note has no syllable, and no slur from the one before"
unmarked = "{0} does not mark its melismas"
*%

singer(Part) :- uses(Part, lyrics), part(Part, _, _, 1).
sung(Top, Part) :- singer(Part), syllable(Note, Part, _, _, _, _, _, _, _), chord_top(Note, Top).
sung_at(Part, Time) :- singer(Part), syllable(_, Part, Time, _, _, _, _, _, _).
bare(Before, Note, Part, Time, Gap) :- sung(Before, Part), step(Before, Note, Part, Time, _, _, Gap), not sung_at(Part, Time), not hidden(Note).

carried(Note) :- bare(_, Note, _, _, _), under_slur(Note, From, _), From != Note.
carried(Note) :- bare(Before, Note, _, _, _), lyric_extender(Before, _, _).
carried(Note) :- bare(Before, Note, _, _, 0), beam(Before, First), beam(Note, First), not beams_syllables.
carried(Note) :- bare(_, Note, Part, _, _), signed(Note, Part, _, "small").
carried(Note) :- bare(_, Note, _, Time, _), leap(_, Time).
% Older vocal music beams only the notes of one syllable.
beams_syllables :- sung(Note, _), beam(Note, First), Note != First, sung(First, _).

loose(Note, Part, Time) :- bare(_, Note, Part, Time, _), not carried(Note).
unmarked(Part) :- singer(Part), Loose = #count { Note : loose(Note, Part, _) }, Loose > 3, #count { Note : sung(Note, Part) } < 40 * Loose.

finding("missing-syllable", Part, Time, bare, Note) :- loose(Note, Part, Time), next_note(Note, Next), sung(Next, Part), not unmarked(Part).
unchecked("missing-syllable", unmarked(part(Part))) :- unmarked(Part).
