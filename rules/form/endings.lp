%*
name = "form-endings"
kind = "library"
summary = "How far each volta bracket reaches, which brackets belong together, and which repeat signs are theirs."
imports = ["form-signs"]
inputs = "bracket(Start, End); bracket_for(Start, Number)"
outputs = "ending/3, form_ending/4, last_ending/2, endings_end/2, own_repeat/3, under_ending/3"
*%

#defined bracket/2. #defined bracket_for/2.

lowest(Start, Lowest) :- bracket(Start, _), Lowest = #min { Number : bracket_for(Start, Number) }.

% A bracket is often drawn over the first bar only of an ending that runs on to its repeat sign.
interrupts(Time) :- form_sign((repeat_start; repeat_end), Time).
interrupts(Time) :- bracket(Time, _).
interrupts(Time) :- starts_movement(Time).
runs_on(Start, End) :- bracket(Start, End).
runs_on(Start, Later) :- runs_on(Start, Time), not interrupts(Time), next_point(Time, Later).
lengthened(Start, End) :- runs_on(Start, End), closing_sign(End, _), lowest(Start, Own), lowest(End, Next), Own < Next.
reaches(Start, End) :- lengthened(Start, End).
reaches(Start, End) :- bracket(Start, End), not lengthened(Start, _).

% Neighbouring brackets belong together, and are named by the start of the first. A first ending starts anew.
follows(Start) :- reaches(_, Start), bracket(Start, _), not bracket_for(Start, 1), not starts_movement(Start).
ending(Start, Start, End) :- reaches(Start, End), not follows(Start).
ending(First, Start, End) :- ending(First, _, Start), follows(Start), reaches(Start, End).
form_ending(Start, End, Number, First) :- ending(First, Start, End), bracket_for(Start, Number).
last_ending(First, Start) :- ending(First, Start, End), not follows(End).
endings_end(First, End) :- last_ending(First, Start), ending(First, Start, End).
several(First) :- last_ending(First, Start), Start > First.

% Brackets end nothing if no music leads to them.
covers(Start, Start) :- reaches(Start, _).
covers(Start, Later) :- covers(Start, Time), next_point(Time, Later), reaches(Start, End), Later < End.
repeat_starts_in(Start) :- covers(Start, Time), opening_sign(Time).
fresh(Time) :- reaches(Start, Time), not repeat_starts_in(Start).
fresh(Time) :- form_sign((repeat_start; repeat_end), Time).
fresh(Time) :- starts_movement(Time).
leads_to(First) :- ending(First, First, _), not fresh(First).

% The stretches under a bracket. A repeat that starts there has nothing to do with it.
under_ending(First, Start, Start) :- ending(First, Start, _), leads_to(First), not opening_sign(Start).
under_ending(First, Start, Later) :- under_ending(First, Start, Time), next_point(Time, Later), covers(Start, Later), not opening_sign(Later).
closes_under(First, Start, Later) :- under_ending(First, Start, Time), next_point(Time, Later).
own_repeat(First, Start, Time) :- closes_under(First, Start, Time), closing_sign(Time, _).
