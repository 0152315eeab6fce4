%*
name = "incomplete-note"
kind = "check"
summary = "The file gives a note or rest no duration, or a note no octave."
severity = "warning"
what = "The reader has filled it in from the rest of the bar, or from the note before."
why = "Other programs fill it in otherwise, or drop the note."
fix = "Write the duration or the octave."
fails = ['note(a,p,1,0,4). guess(missing_value,p,1,0,"","a quarter").', 'note(a,p,1,0,4). guess(missing_octave,p,1,0,a,"4").']
passes = ['note(a,p,1,0,4). guess(backup_past_barline,p,1,0,"","").']

[messages]
lacks = "{0}"
*%

finding("incomplete-note", Part, Time, lacks(guess(Kind, Detail)), Id) :-
    guess(Kind, Part, _, Time, Id, Detail), Kind = (missing_value; missing_octave).
explains("reader-guess", Part, Time, Time) :- finding("incomplete-note", Part, Time, _, _).
