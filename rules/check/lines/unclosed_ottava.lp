%*
name = "unclosed-ottava"
kind = "check"
summary = "An octave line starts and never stops."
severity = "warning"
what = "The file has no end for this 8va or 8vb."
why = "Programs drop the line or run it to the end of the piece, and then print the notes an octave off."
fix = "End the line after its last note."
fails = ['note(a,p,1,0,4). direction(m,p,1,0,ottava,"8va").']
passes = ['note(a,p,1,0,4). direction(m,p,1,0,ottava,"8va"). extends(m,4).']

[messages]
never_ended = "this {0} is never ended"
*%

unended(Mark, Part, Time, Text) :- direction(Mark, Part, _, Time, ottava, Text), not extends(Mark, _).

finding("unclosed-ottava", Part, Time, never_ended(Text), Mark) :- unended(Mark, Part, Time, Text).
explains("reader-guess", Part, Time, Time) :- unended(_, Part, Time, _).
