%*
name = "reader-guess"
kind = "check"
summary = "The file is unclear here, and the reader had to assume something."
severity = "info"
what = "Examples are a hairpin of no length, dashes without a stop, and a <backup> past the barline."
why = "Another program may assume something else."
fix = "Look at the place in the notation program, and enter the sign again."
fails = ['note(a,"P1",1,0,4). guess(backup_past_barline,"P1",1,0,"","").']
passes = ["p< . !f", "p< . ."]

[messages]
assumed = "{0}"
unread = "the file has {0}, which notalog does not read"
*%

% These have checks of their own, or are too common to be news.
told_elsewhere(missing_stop, "hairpin"; missing_start, "hairpin"; mismatched_number, "hairpin").
told_elsewhere(shared_number, "pedal").
told_elsewhere(hairpin_as_word, Detail) :- guess(hairpin_as_word, _, _, _, _, Detail).
told_elsewhere(alter_from_sign, Detail) :- guess(alter_from_sign, _, _, _, _, Detail).

finding("reader-guess", Part, Time, assumed(guess(Kind, Detail)), Id) :-
    guess(Kind, Part, _, Time, Id, Detail), Kind != not_read, not told_elsewhere(Kind, Detail).

% What notalog does not read is no fault of the score.
unchecked("reader-guess", unread(Detail)) :- guess(not_read, _, _, _, _, Detail).
