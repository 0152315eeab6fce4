%*
name = "form-targets"
kind = "library"
summary = "Where each repeat sign and jump points, and the sections between the signs."
imports = ["form-endings"]
outputs = "form_jump/3, form_section/2, opens/1, times_through/2, choice_of_endings/1"
*%

% A repeat goes back to its sign, or else to where the last repeated passage, or the movement, gave way to new music.
opens(Time) :- opening_sign(Time).
opens(Time) :- starts_movement(Time).
opens(Time) :- closing_sign(Time, _), not own_repeat(_, _, Time).
opens(Time) :- endings_end(First, Time), closes_under(First, _, Time), own_repeat(First, _, _).
opens(Time) :- form_jump(tocoda, _, Time), not inside_signs(Time), not within_endings(Time).
opens(Time) :- form_sign(Kind, Time), backward(Kind), not inside_signs(Time), not within_endings(Time).
opens(Time) :- listed(_, Time, _, _, taken), not within_endings(Time).
opened(Time, Time) :- opens(Time).
opened(Later, Opening) :- opened(Time, Opening), next_point(Time, Later), not opens(Later).
opened_before(Later, Opening) :- opened(Time, Opening), next_point(Time, Later).

within_endings(Time) :- under_ending(_, _, Time).
inside_signs(Later) :- opening_sign(Time), next_point(Time, Later), not closing_sign(Later, _).
inside_signs(Later) :- inside_signs(Time), next_point(Time, Later), not closing_sign(Later, _), not starts_movement(Time).

form_jump(repeat_end, Time, Opening) :- closing_sign(Time, _), not own_repeat(_, _, Time), opened_before(Time, Opening).
form_jump(repeat_end, Time, Opening) :- own_repeat(First, _, Time), opened_before(First, Opening).

% A jump goes to the nearest sign of its name, or else to the nearest.
may_reach(dalsegno, From, To) :- form_sign(dalsegno, From), ends_in(From, Movement),
    movement_sign(Movement, segno, To), To < From.
may_reach(tocoda, From, To) :- form_sign(tocoda, From), ends_in(From, Movement),
    movement_sign(Movement, coda, To), To > From.
movement_sign(Movement, Kind, Time) :- form_sign(Kind, Time), target(Kind), in_movement(Time, Movement).
aims_at(dalsegno, segno; tocoda, coda).
namesake(Kind, From, To) :- may_reach(Kind, From, To), aims_at(Kind, Target), named(Kind, From, Name), named(Target, To, Name).
eligible(Kind, From, To) :- namesake(Kind, From, To).
eligible(Kind, From, To) :- may_reach(Kind, From, To), not namesake(Kind, From, _).
form_jump(dalsegno, From, To) :- eligible(dalsegno, From, _), To = #max { Each : eligible(dalsegno, From, Each) }.
form_jump(tocoda, From, To) :- eligible(tocoda, From, _), To = #min { Each : eligible(tocoda, From, Each) }.
form_jump(dacapo, From, Movement) :- form_sign(dacapo, From), ends_in(From, Movement), not eligible(dalsegno, From, _).
returns(From, To) :- form_jump(Kind, From, To), backward(Kind).

% Brackets offer a choice where something leads back to before them.
passed_again(From, To, From) :- returns(To, From).
passed_again(From, To, From) :- form_jump(repeat_end, To, From).
passed_again(From, To, Later) :- passed_again(From, To, Time), next_point(Time, Later), Later < To.
choice_of_endings(First) :- own_repeat(First, _, _).
choice_of_endings(First) :- several(First), leads_to(First), passed_again(From, _, First), From < First.

% How often the passage from an opening is played.
highest(First, Highest) :- choice_of_endings(First), Highest = #max { Number : form_ending(_, _, Number, First) }.
asked_times(Opening, Times) :- closing_sign(Time, Times), not own_repeat(_, _, Time), opened_before(Time, Opening).
asked_times(Opening, Highest) :- highest(First, Highest), own_repeat(First, _, _), several(First), opened_before(First, Opening).
asked_times(Opening, Highest + 1) :- highest(First, Highest), not several(First), opened_before(First, Opening).
times_through(Opening, Times) :- opens(Opening), Times = #max { 1; Each : asked_times(Opening, Each) }.

boundary(Time) :- form_sign(_, Time).
boundary(Start; End) :- ending(_, Start, End).
boundary(Start; End) :- form_movement(Start, End).
boundary(Start; End) :- listed(_, Start, End, _, _).
stretches(Time, Later) :- boundary(Time), next_point(Time, Later).
stretches(Start, Later) :- stretches(Start, Time), not boundary(Time), next_point(Time, Later).
form_section(Start, End) :- stretches(Start, End), boundary(End).
