%*
name = "unended-echo"
kind = "check"
summary = "A part that starts unmarked goes into an echo and never comes out."
severity = "warning"
imports = ["scale"]
what = """
Baroque parts start forte without saying so. Their first mark is a piano for an echo, and the next different
one restores the start (reparatInit.eco). Here the piano is followed by nothing louder."""
why = "Either the forte that ends the echo is lost, or the rest of the piece is played as an echo."
fix = "Write the forte where the echo ends."
fails = [". . p . p .", ". . p . pp ."]
passes = [". . p . f .", "p . . .", ". . f ."]

[messages]
unended = "the echo that starts here with {0} never returns to a louder level"
*%

first_echo(Line, Time, Level) :-
    line(Line, Part), Time = #min { Written : level(Line, Written, _) }, level(Line, Time, Level), softer(Level, mf),
    first_note(Part, _, 0, _, Next), Next <= Time.
echo_ends(Line) :- first_echo(Line, _, Echo), level(Line, _, Level), softer(Echo, Level).

finding("unended-echo", Part, Time, unended(Level), Mark) :-
    first_echo(Line, Time, Level), not echo_ends(Line), level_mark(Line, Time, Mark), line(Line, Part).
