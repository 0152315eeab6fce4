%*
name = "mend-free-bars"
kind = "library"
summary = "Bars that need not add up: upbeats, cadenzas, and bars in which the parts agree on another length."
inputs = """
Of each bar in which some voice does not fill the metre: lane(Lane, Part, Bar, Staff, Late, End, Nominal), a voice
with its offsets, and lane_is(Lane, Trait): sounding, gapped, small, unprinted, misprinted, padded, crossing, or held_over the barline. whole(Ticks), bound(Name, Value)."""

[messages]
agreed = "every staff that plays holds {0} here, so the bar is meant or a time signature is missing"
other_metre = "this bar and its neighbours hold {0}, so a time signature is probably wrong or missing"
*%

% Rounded tuplets miss the barline by less than a 64th.
slack(Whole / 64 - 1) :- whole(Whole).
overruns(Lane) :- lane(Lane, _, _, _, _, End, Nominal), slack(Slack), End > Nominal + Slack, not nudged(Lane).
% Engravers use a tiny hidden rest to make room.
nudged(Lane) :- lane(Lane, _, _, _, _, End, Nominal), lane_is(Lane, padded), whole(Whole), 32 * (End - Nominal) <= Whole.
stops_short(Lane) :- lane(Lane, _, _, _, _, End, Nominal), slack(Slack), End < Nominal - Slack.

% A rest fills any bar, so only staves that play tell how long it is.
plays_until(Part, Staff, Bar, End, Nominal) :- lane(Lane, Part, Bar, Staff, _, End, Nominal), lane_is(Lane, sounding).
staff_holds(Part, Staff, Bar, End, Nominal) :-
    plays_until(Part, Staff, Bar, End, Nominal), Other <= End : plays_until(Part, Staff, Bar, Other, _).
regular(Bar) :- lane(Lane, _, Bar, _, _, _, _), lane_is(Lane, sounding), not overruns(Lane), not stops_short(Lane).
overfull(Bar) :- lane(Lane, _, Bar, _, _, _, _), overruns(Lane), lane_is(Lane, sounding).
odd(Part, Bar) :- lane(_, Part, Bar, _, _, _, _), not regular(Bar).

edge(1).
edge(Bar) :- odd(Part, Bar), movement(_, Start, _), bar_span(Part, Bar, Start, _, _).
edge(Bar) :- bar_span(Part, Bar, _, _, 0), odd(Part, Bar).
edge(Bar) :- divided(Part, Bar), odd(Part, Bar).
edge(Bar + 1) :- divided(Part, Bar), odd(Part, Bar + 1).

free(Bar) :- edge(Bar), odd(_, Bar), not overfull(Bar).
free(Bar) :- implicit_bar(Part, Bar), odd(Part, Bar).
free(Bar) :- bar_sign(Part, Bar, "fermata"), odd(Part, Bar), overfull(Bar).
free(Bar) :- lane(Lane, _, Bar, _, _, _, _), lane_is(Lane, small), overruns(Lane).
% Early music holds notes over a barline without a tie.
free(Bar; Bar + 1) :- lane(Lane, _, Bar, _, _, _, _), lane_is(Lane, held_over), overruns(Lane).
free(Bar; Bar + 1) :- halves(Bar).
halves(Bar) :-
    staff_holds(Part, Staff, Bar, End, Nominal), staff_holds(Part, Staff, Bar + 1, Nominal - End, Nominal),
    not regular(Bar), not regular(Bar + 1).

% Recognition does not make the same mistake on every staff, or in bar after bar.
votes(Bar, End, Count) :- staff_holds(_, _, Bar, End, _), Count = #count { Part, Staff : staff_holds(Part, Staff, Bar, End, _) }.
prevails(Bar, End, Count) :-
    votes(Bar, End, Count), staff_holds(_, _, Bar, End, Nominal), End != Nominal,
    Fewer < Count : votes(Bar, Other, Fewer), Other != End.
run(Bar - 1, End; Bar, End; Bar + 1, End) :- prevails(Bar - 1, End, _), prevails(Bar, End, _), prevails(Bar + 1, End, _).
left_as(Bar, other_metre(length(End))) :- run(Bar, End), not free(Bar).
left_as(Bar, agreed(length(End))) :-
    prevails(Bar, End, Count), Count >= 2, not regular(Bar), not run(Bar, End), not free(Bar), Other = End : votes(Bar, Other, _).
