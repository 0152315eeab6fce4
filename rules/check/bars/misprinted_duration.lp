%*
name = "misprinted-duration"
kind = "check"
summary = "A note lasts longer or shorter than it looks."
severity = "warning"
what = """
The file's duration differs from what the value, dots and tuplet give. A rest that fills its bar, a tremolo between
two notes, a hidden note and a difference of rounding are left alone."""
why = "The page and the playback disagree, and programs differ on which to believe."
fix = "Enter the note again with the value that is meant."
fails = ['note(a,p,1,0,4). value(a,"half",0). note(b,p,1,4,12).']
passes = ['note(a,p,1,0,12). value(a,"half",1).', 'metre(p,0,3,4). rest(a,p,1,0,12). value(a,"whole",0).']

[messages]
misprinted = "this is printed as {0} but lasts {1}"
*%

other_length(Id, Part, Onset, Duration, Printed) :- lasts(Id, Part, Onset, Duration, Printed), Duration != Printed, Duration > 0.

% Where ticks are coarse, a tuplet is out by one; where they are fine, by less than can be heard.
rounded(Id) :- other_length(Id, _, _, Duration, Printed), |Printed - Duration| <= 1, tuplet(Id, _, _).
rounded(Id) :- other_length(Id, _, _, Duration, Printed), resolution(Whole), |Printed - Duration| <= Whole / 256.
% No dot or common tuplet changes a length by so little.
rounded(Id) :- other_length(Id, _, _, Duration, Printed), |Printed - Duration| < Printed / 15.

fills_its_bar(Id) :-
    other_length(Id, Part, Onset, Duration, _), rest(Id, _, _, _, _), bar_length(Part, _, Onset, Written, _), Duration >= Written.
conventional(Id) :- fills_its_bar(Id).
conventional(Id) :- other_length(Id, _, _, _, _), note_sign(Id, "tremolo").
conventional(Id) :- other_length(Id, _, _, _, _), hidden(Id).

finding("misprinted-duration", Part, Onset, misprinted(length(Printed), length(Duration)), Id) :-
    other_length(Id, Part, Onset, Duration, Printed), not rounded(Id), not conventional(Id).
