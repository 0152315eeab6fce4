%*
name = "missing-accidental"
kind = "check"
summary = "A note needs an accidental that the page lacks."
severity = "warning"
what = """
The key signature and the earlier signs in the bar give one pitch, and the file plays another. A part that prints
no sign, or lacks more than eight or a tenth, is not checked. Older editions let a sign hold for other octaves or into
the next bar; such a note is an info, and left alone where a score does that more than three times."""
why = "The player and the playback sound different notes."
fix = "Print the sign, or correct the pitch. --unsafe-fixes trusts the pitch."
fails = ['note(a,p,1,0,4). note(b,p,1,4,4). pitch(a,b,-1,4). accidental(a,"flat"). pitch(b,b,0,4).']
passes = [
    'note(a,p,1,0,4). note(b,p,1,4,4). pitch(a,b,-1,4). accidental(a,"flat"). pitch(b,b,0,4). accidental_style(b,1,hidden).',
    'note(a,p,1,0,4). note(b,p,1,4,4). pitch((a;b),b,-1,4). accidental(a,"flat").',
    'note(a,p,1,0,16). note(b,p,1,16,4). pitch((a;b),b,-1,4). accidental(a,"flat"). tie(a,b).',
    'note((a;b),p,1,0,4). pitch((a;b),b,-1,4). accidental(b,"flat").',
]

[messages]
unsigned = "this {0} has no sign, and reads as {1}"
left_out = "{0} leaves many of its accidentals unprinted"
older_custom = "the score lets accidentals hold for other octaves or the next bar"
*%

% In ABC the signs give the pitch, by whatever custom the file declares.
misread(Id, Part, Staff, Time, Alter, Implied) :- spelling(Id, Part, Staff, Time, Alter, _, Implied, none), Alter != Implied, not file_format(abc).

% One sign would serve the rest of the bar, and a unison.
served(Id) :- misread(Id, Part, _, _, _, _), same_line(_, Id, Part, _, 0, Alter, Alter, _).
served(Id) :- misread(Id, Part, _, Time, _, _), same_line(Id, _, Part, Time, 0, Alter, Alter, Sign), Sign != none.
% A tie between two pitches, or without its end, has a check of its own.
served(Id) :- misread(Id, Part, _, _, _, _), same_line(Before, Id, Part, _, _, Alter, Alter, _), span(tie, Before, open, Part, _, _).
served(Id) :- misread(Id, Part, _, _, _, _), span(tie, _, Id, Part, _, _).

% Some programs count an alteration in commas.
served(Id) :- misread(Id, _, _, _, _, Implied), |Implied| > 2.

% An edition that follows its source may hide a sign on purpose.
served(Id) :- misread(Id, _, _, _, _, _), accidental_style(Id, _, hidden).

% Editorial signs stand above the note. Where an ottava starts or ends in the bar, programs carry signs by line or by sound.
served(Id) :- misread(Id, _, _, _, _, _), note_sign(Id, "accidental-mark").
served(Id) :- misread(Id, Part, _, Time, _, _), ottava_edge(Part, Edge), bar_of(Id, _, Start), Start < Edge, Edge <= Time.
ottava_edge(Part, (Start; End)) :- misread(_, Part, _, _, _, _), direction(Mark, Part, _, Start, ottava, _), extends(Mark, End).
bar_of(Id, Bar, Start) :- misread(Id, Part, _, _, _, _), head(Id, Part, _, Bar, _, _, _, _), bar_span(Part, Bar, Start, _, _).

unsigned(Id, Part, Time, Implied) :- misread(Id, Part, _, Time, _, Implied), not served(Id).
signs(Part, Signs) :-
    unsigned(_, Part, _, _), Signs = #sum { Count, Alter, Keyed, Implied, Sign : spelling_tally(Part, Alter, Keyed, Implied, Sign, Count), Sign != none }.

by_custom(Id) :- unsigned(Id, Part, _, _), last_signed(Id, Part, _, Bars), Bars <= 1.
older_custom :- #count { Id : by_custom(Id) } > 3.
lacks_sign(Id, Part, Time, Implied) :- unsigned(Id, Part, Time, Implied), not by_custom(Id).
lacks_sign(Id, Part, Time, Implied) :- unsigned(Id, Part, Time, Implied), not older_custom.

lacking(Part, Count) :- signs(Part, _), Count = #count { Id : lacks_sign(Id, Part, _, _) }.
unprinted(Part) :- signs(Part, 0).
unprinted(Part) :- lacking(Part, Count), Count > 8.
unprinted(Part) :- lacking(Part, Count), Count > 3, signs(Part, Signs), 10 * Count > Signs.

finding("missing-accidental", Part, Time, unsigned(pitch(Id), pitch(Id, Implied)), Id) :-
    lacks_sign(Id, Part, Time, Implied), not unprinted(Part).
minor("missing-accidental", Id) :- by_custom(Id).
unchecked("missing-accidental", left_out(part(Part))) :- unprinted(Part).
unchecked("missing-accidental", older_custom) :- by_custom(_), older_custom.
remedy("missing-accidental", Id, unsafe, print_accidental(Id, plain)) :- lacks_sign(Id, _, _, _).
explains("suspect-pitch", Part, Time, Time) :- finding("missing-accidental", Part, Time, _, _).
