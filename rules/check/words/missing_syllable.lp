%*
name = "missing-syllable"
kind = "check"
summary = "A sung note has no syllable, and nothing carries the last one to it."
severity = "warning"
imports = ["floods"]
what = """
A single note or slurred group has no syllable between others that do. No slur, beam, hyphen or extender joins it to the note
before; an extender ends with its slur. A part that often leaves its melismas unmarked is not judged."""
why = "The singer is left to guess. A syllable, a slur or a tie has been lost."
fix = "Add the syllable, or slur the note to the one before."
fails = [
    'note(N,p,1,4*N,4) :- N=0..2. lyric((0;2),"1","la",single).',
    'note(N,p,1,4*N,4) :- N=0..3. lyric((0;3),"1","la",single). slur(0,1,solid). lyric_extender(0,1,"1").',
    'note(N,p,1,4*N,4) :- N=0..9. midi(N,60+N) :- N=0..9. lyric((0;3),"1","A",begin). lyric((2;5),"1","men",end). lyric((7;8),"1","la",single). lyric_extender(8,1,"1").',
]
passes = [
    'note(N,p,1,4*N,4) :- N=0..2. lyric((0;2),"1","la",single). slur(0,1,solid).',
    'note(N,p,1,4*N,4) :- N=0..3. lyric((0;3),"1","la",single). lyric_extender(0,1,"1").',
    'note(N,p,1,4*N,4) :- N=0..7. midi(N,60+N) :- N=0..7. lyric((0;3),"1","A",begin). lyric((2;5),"1","men",end). lyric(7,"1","la",single).',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
bare = "this note has no syllable, and no slur or extender from the one before"
unmarked = "some parts do not mark their melismas"
flooded = "of {0} places, only the first is listed"
*%

singer(Part) :- uses(Part, lyrics), part_family(Part, voice).
sung(Top, Part) :- singer(Part), syllable(Note, Part, _, _, _, _, _, _, _), chord_top(Note, Top).
sung_at(Part, Time) :- singer(Part), syllable(_, Part, Time, _, _, _, _, _, _).

% A slur over several syllables marks a phrase. Any other holds its syllable up to its last note.
phrase(From, To) :- sung(Note, _), under_slur(Note, From, To), Note != From, not grace(From, _).
holder(Note, Note, Part) :- sung(Note, Part).
holder(To, From, Part) :- sung(From, Part), span(slur, From, To, Part, _, _), not phrase(From, To).
bare(Holder, Note, Part, Time, Gap) :-
    holder(Before, Holder, Part), step(Before, Note, Part, Time, _, _, Gap), not sung_at(Part, Time), not hidden(Note).
repeats(Note) :- bare(_, Note, Part, _, _), step(_, Note, Part, _, 0, 0, _).

carried(Note) :- bare(_, Note, _, _, _), under_slur(Note, From, To), From != Note, not phrase(From, To).
% A slur shows how far the extender reaches.
bounded(Before) :- bare(Before, _, Part, _, _), span(slur, Before, To, Part, _, _), not phrase(Before, To).
carried(Note) :- bare(Before, Note, _, _, 0), lyric_extender(Before, _, _), not bounded(Before).
carried(Note) :- bare(Before, Note, _, _, 0), beam(Before, First), beam(Note, First), not beams_syllables, not repeats(Note).
carried(Note) :- bare(_, Note, Part, _, _), signed(Note, Part, _, "small").
carried(Note) :- bare(_, Note, _, Time, _), leap(_, Time).
% Older vocal music beams only the notes of one syllable.
beams_syllables :- sung(Note, _), beam(Note, First), Note != First, sung(First, _).

within_word(Note, Part) :-
    bare(Before, Note, Part, _, 0), not carried(Note), not repeats(Note),
    syllable(Before, Part, _, _, _, (begin; middle), _, _, _).
loose(Note, Part, Time) :- bare(_, Note, Part, Time, _), not carried(Note), not within_word(Note, Part).
% A short song may lose a handful of syllables without that being its habit.
unmarked(Part) :- singer(Part), Loose = #count { Note : loose(Note, Part, _) }, Loose > 5, #count { Note : sung(Note, Part) } < 40 * Loose.

% Where melismas within a word have no slur, those at its end need none, unless the part draws extenders.
% No melisma repeats a note or follows a rest.
unslurred(Part, Bare) :- singer(Part), Bare = #count { Note : within_word(Note, Part) }, Bare > 1.
does_without_slurs(Part) :- unslurred(Part, Bare), #count { From : holder(To, From, Part), To != From } < 4 * Bare.
melisma(Note) :- loose(Note, Part, _), unslurred(Part, _), bare(Before, Note, _, _, 0), beam(Before, Before), beam(Note, Before), not repeats(Note).
draws_extenders(Part) :- sung(Note, Part), lyric_extender(Note, _, _).
melisma(Note) :- loose(Note, Part, _), does_without_slurs(Part), not draws_extenders(Part), bare(_, Note, _, _, 0), not repeats(Note).

alone(Note) :- loose(Note, Part, _), next_note(Note, Next), sung(Next, Part).
alone(Note) :- loose(Note, Part, _), span(slur, Note, _, Part, _, _).
alone(Note) :- loose(Note, Part, _), next_note(Note, Next), next_note(Next, Third), sung(Third, Part).
alone(Note) :- loose(Note, _, _), not next_note(Note, _).

finding("missing-syllable", Part, Time, bare, Note) :-
    loose(Note, Part, Time), alone(Note), not unmarked(Part), not melisma(Note).
unchecked("missing-syllable", unmarked) :- unmarked(_).
explains("suspect-syllable", Part, Time, Time) :- finding("missing-syllable", Part, Time, _, _).
