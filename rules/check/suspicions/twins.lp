%*
name = "weighing-twins"
kind = "library"
summary = "How much it says that a passage is otherwise where it comes back or is doubled."
*%

% A check offers twins(How, Notes, Own, Others, Places, Together, Company, Readings) as `compared`, and reads `force`.

% The longer two passages agree, the less that is chance.
share(Twins, length, 2 * Notes) :- compared(Twins), Twins = twins(_, Notes, _, _, _, _, _, _), Notes < 14.
share(Twins, length, 28) :- compared(Twins), Twins = twins(_, Notes, _, _, _, _, _, _), Notes >= 14.

likeness(exact, 9; pattern, 0; transposed, 2; rhythm, -9).
share(Twins, likeness, Weight) :- compared(Twins), Twins = twins(How, _, _, _, _, _, _, _), likeness(How, Weight).

% A composer who varies one voice tends to vary the others.
company(same, 10; none, 8; other, 0).
share(Twins, company, Weight) :- compared(Twins), Twins = twins(_, _, _, _, _, _, Company, _), company(Company, Weight).

% One of two may be meant; the odd one out among three or more seldom is.
share(Twins, majority, 22 - 12 / (Places + Together)) :-
    compared(Twins), Twins = twins(_, _, Own, Others, Places, Together, _, _), Others > Own, Places + Together > 1.
% What two voices have is less likely a slip, and what is written in several ways is free to vary.
share(Twins, repeated, 12 * (1 - Own)) :- compared(Twins), Twins = twins(_, _, Own, _, _, _, _, _).
share(Twins, varied, 8 * (2 - Readings)) :- compared(Twins), Twins = twins(_, _, _, _, _, _, _, Readings).

force(Twins, Force) :- compared(Twins), Force = #sum { Weight, Reason : share(Twins, Reason, Weight) }.
