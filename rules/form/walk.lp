%*
name = "form-walk"
kind = "library"
summary = "The order of play: from section to section, doing at each sign what was decided for the situation."
imports = ["form-decisions"]
inputs = "most_steps(Count), for one run"
outputs = "step(Run, Step, Start); pass_of_endings(Start), a section whose pass is that of the one before; endless"
*%

% The walk negates nothing that it derives itself, so the grounder runs it in time linear in its length.
% Its state is the turn within the repeat, and the furthest jump back that it has taken.
enters(Run, 1, Start, 1, -1) :- run(Run, Start, _).
enters(Run, Step + 1, To, Turn, Jumped) :- does(Run, Step, _, on_to(To), Turn, Jumped).
enters(Run, Step + 1, To, 1, Time) :- does(Run, Step, Time, back_to(To), _, Jumped), Time > Jumped.
enters(Run, Step + 1, To, 1, Jumped) :- does(Run, Step, Time, back_to(To), _, Jumped), Time <= Jumped.

% On the way in, a choice of endings may move the start.
begins(Run, Step, Time, Turn, Jumped) :- enters(Run, Step, Time, Turn, Jumped), not live_endings(Time).
begins(Run, Step + 1, Start, Turn, Jumped) :- enters(Run, Step + 1, First, Turn, Jumped),
    counts_as(Run, Step, First, Counted), in_pass(Run, Step, First, Pass), in_mode(Run, Step, First, Mode),
    takes_ending(First, (Counted, Pass, Mode), Start).
counts_as(Run, Step - 1, First, Turn) :- enters(Run, Step, First, Turn, _), named_turn(First, Turn).
counts_as(Run, Step - 1, First, 0) :- enters(Run, Step, First, Turn, _), live_endings(First), not named_turn(First, Turn).

starts(Run, Step, Time, 1, Jumped) :- begins(Run, Step, Time, _, Jumped), opens(Time).
starts(Run, Step, Time, Turn, Jumped) :- begins(Run, Step, Time, Turn, Jumped), not opens(Time).
starts(Run, Step + 1, To, Turn + 1, Jumped) :- does(Run, Step, _, again(To), Turn, Jumped).

arrives(Run, Step, End, Turn, Jumped) :- starts(Run, Step, Start, Turn, Jumped), form_section(Start, End),
    run(Run, _, Last), Start < Last, most_steps(Most), Step <= Most.
step(Run, Step, Start) :- arrives(Run, Step, End, _, _), form_section(Start, End).
endless :- step(_, Most, _), most_steps(Most).

times_before(Time, Times) :- opened_before(Time, Opening), times_through(Opening, Times).
at_turn(Run, Step, more) :- arrives(Run, Step, Time, Turn, _), times_before(Time, Times), Turn < Times.
at_turn(Run, Step, last) :- arrives(Run, Step, Time, Turn, _), times_before(Time, Times), Turn = Times.
at_turn(Run, Step, spent) :- arrives(Run, Step, Time, Turn, _), times_before(Time, Times), Turn > Times.
does(Run, Step, Time, Action, Turn, Jumped) :- arrives(Run, Step, Time, Turn, Jumped), at_turn(Run, Step, Stage),
    in_pass(Run, Step, Time, Pass), in_mode(Run, Step, Time, Mode), decision(Time, (Stage, Pass, Mode), Action).

asks(Run, Step, Time, Jumped) :- arrives(Run, Step, Time, _, Jumped).
asks(Run, Step - 1, First, Jumped) :- enters(Run, Step, First, _, Jumped), live_endings(First).
in_mode(Run, Step, Time, onward) :- asks(Run, Step, Time, Jumped), Time > Jumped.
in_mode(Run, Step, Time, after(Jumped)) :- asks(Run, Step, Time, Jumped), Time <= Jumped.

% Passes are counted only where a sign names one. Under a bracket, they are those of the section before the endings,
% unless a jump stays among them.
shares_count(Time, First) :- in_choice(Time, First, _), not stays(Time).
stays(Time) :- in_choice(Time, First, _), live_return(_, Time, To), To >= First.
counted_by(Time, Start) :- named_pass(Time, _), not shares_count(Time, _), form_section(Start, Time).
counted_by(Time, Start) :- named_pass(Time, _), shares_count(Time, First), form_section(Start, First).
tally((Movement, Number), 0, Start, 0) :- counted_by(_, Start), in_movement(Start, Movement), run((Movement, Number), _, _).
tally(Run, Step, Start, Count + 1) :- step(Run, Step, Start), tally(Run, Step - 1, Start, Count).
tally(Run, Step, Start, Count) :- step(Run, Step, Other), tally(Run, Step - 1, Start, Count), Start != Other.
so_far(Run, Step, Time, Count) :- asks(Run, Step, Time, _), counted_by(Time, Start), tally(Run, Step, Start, Count).
in_pass(Run, Step, Time, Count) :- so_far(Run, Step, Time, Count), named_pass(Time, Count).
in_pass(Run, Step, Time, 0) :- so_far(Run, Step, Time, Count), not named_pass(Time, Count).
in_pass(Run, Step, Time, 0) :- asks(Run, Step, Time, _), not counted_by(Time, _).

pass_of_endings(Start) :- under_ending(First, _, Start), choice_of_endings(First).
