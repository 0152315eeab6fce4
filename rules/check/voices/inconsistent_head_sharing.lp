%*
name = "inconsistent-head-sharing"
kind = "check"
summary = "A unison shares its head in most places and not here, or the other way round."
severity = "warning"
imports = ["sharing-habits"]
needs = ["stems", "x_positions"]
what = """
An up-stem and a down-stem meet on one pitch with heads that look alike. The staff usually prints one head for that
and here has two side by side, or the reverse. Heads that differ in form or dots cannot be shared and do not count."""
why = "Two heads where one would do suggest a difference between the voices that is not there."
fix = "Follow the habit of the rest of the staff."
fails = [
    """note(10*B+V,p,1,4*B,4) :- B=0..2, V=1..2. stem(10*B+1,up;10*B+2,down) :- B=0..2.
    value(10*B+V,"quarter",0) :- B=0..2, V=1..2. x_position(10*B+1,0) :- B=0..2. x_position((2;12),0). x_position(22,1200).""",
]
passes = [
    """note(10*B+V,p,1,4*B,4) :- B=0..2, V=1..2. stem(10*B+1,up;10*B+2,down) :- B=0..2.
    value(10*B+V,"quarter",0) :- B=0..2, V=1..2. x_position(10*B+1,0) :- B=0..2. x_position((2;12),0). x_position(22,0).""",
]

[messages]
separate = "this unison has two heads; in {0} other places it has one"
shared = "this unison has one head; in {0} other places it has two"
*%

two_stems_on_a_line(Part, Staff, Time) :- staff_moment(Part, Staff, _, Time, Heads, Stems, Heights), Stems > 1, Heights < Heads.
stemmed_head(Id, Part, Staff, Time, (Step, Alter, Octave), Direction, X) :-
    two_stems_on_a_line(Part, Staff, Time), note(Id, Part, Staff, Time, Duration), Duration > 0, not hidden(Id),
    pitch(Id, Step, Alter, Octave), stem(Id, Direction), x_position(Id, X).
meeting(Up, Down, Part, Staff, Time, |X - OtherX|) :-
    stemmed_head(Up, Part, Staff, Time, Pitch, up, X), stemmed_head(Down, Part, Staff, Time, Pitch, down, OtherX).

% Heads are a staff space wide, so those less than half of one apart print as one.
alike_unison(Up, Part, Staff, Time, Gap) :-
    meeting(Up, Down, Part, Staff, Time, Gap), value(Up, Value, Dots), value(Down, Other, Dots), head_form(Value, Form), head_form(Other, Form).
head_form(Value, Value) :- open_head(Value).
head_form(Value, black) :- meeting(Up, _, _, _, _, _), value(Up, Value, _), not open_head(Value).
head_form(Value, black) :- meeting(_, Down, _, _, _, _), value(Down, Value, _), not open_head(Value).
open_head("half"; "whole"; "breve"; "long"; "maxima").

occasion(head, Part, Staff, Time, shared, Id) :- alike_unison(Id, Part, Staff, Time, Gap), Gap < 500.
occasion(head, Part, Staff, Time, separate, Id) :- alike_unison(Id, Part, Staff, Time, Gap), Gap >= 500.

finding("inconsistent-head-sharing", Part, Time, shared(Usual), Id) :- against_habit(head, Part, Time, shared, Usual, Id).
finding("inconsistent-head-sharing", Part, Time, separate(Usual), Id) :- against_habit(head, Part, Time, separate, Usual, Id).
