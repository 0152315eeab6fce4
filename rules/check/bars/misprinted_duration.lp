%*
name = "misprinted-duration"
kind = "check"
summary = "A note lasts longer or shorter than it looks."
severity = "warning"
what = """
The file's duration differs from what the value, dots and tuplet give. A rest that fills its bar, a tremolo between
two notes, a hidden note and a difference of rounding are left alone.
Only the first in a bar is named, and a part with more than eight such bars gets one finding."""
why = "The page and the playback disagree, and programs differ on which to believe."
fix = "Enter the note again with the value that is meant."
fails = ['note(a,p,1,0,4). value(a,"half",0). note(b,p,1,4,12).']
passes = ['note(a,p,1,0,12). value(a,"half",1).', 'metre(p,0,3,4). rest(a,p,1,0,12). value(a,"whole",0).']

[messages]
misprinted = "this is printed as {0} but lasts {1}"
often = "from here on, {0} have notes that last longer or shorter than they are printed"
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

% An export may take from a tuplet's last note what its hidden rests have used up.
conventional(Id) :-
    other_length(Id, Part, _, Duration, Printed), Duration < Printed, tuplet(Id, _, _), written(Id, Part, _, Voice, Bar, _, _, _),
    hidden(Filler), written(Filler, Part, _, Voice, Bar, Start, End, rest), End - Start < Printed.
misprint(Id, Part, Bar, Onset, Duration, Printed) :-
    other_length(Id, Part, Onset, Duration, Printed), not rounded(Id), not conventional(Id), written(Id, Part, _, _, Bar, _, _, _).

% One wrong tuplet spoils all its notes, and an export spoils every tuplet of a kind.
first_in_bar(Id, Part, Onset, Duration, Printed) :-
    misprint(Id, Part, Bar, Onset, Duration, Printed), Onset <= Other : misprint(_, Part, Bar, Other, _, _).
spoilt(Part, Bars, First) :-
    first_in_bar(_, Part, _, _, _), Bars = #count { Onset : first_in_bar(_, Part, Onset, _, _) }, Bars > 8,
    First = #min { Onset : first_in_bar(_, Part, Onset, _, _) }.

finding("misprinted-duration", Part, Onset, misprinted(length(Printed), length(Duration)), Id) :-
    first_in_bar(Id, Part, Onset, Duration, Printed), not spoilt(Part, _, _).
finding("misprinted-duration", Part, First, often(count(Bars, "bar")), Id) :- spoilt(Part, Bars, First), misprint(Id, Part, _, _, _, _).

% The bar would add up as it is printed.
explains(("bar-length"; "short-staff"; "short-voice"), Part, Start, End - 1) :-
    misprint(Id, Part, Bar, _, _, _), not chord(Id, _), bar_span(Part, Bar, Start, End, _).
