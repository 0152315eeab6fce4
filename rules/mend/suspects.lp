%*
name = "mend-suspects"
kind = "library"
summary = "The voices that do not add up, and whether that alone shows a mistake."
imports = ["mend-free-bars"]
outputs = "suspect(Lane, broken, doubtful, or gapped if the file skips time after it), unmended(Lane, Message)"
*%

measured(Lane) :- lane(Lane, _, Bar, _, _, _, _), not free(Bar), not lane_is(Lane, unprinted).

broken(Lane) :- measured(Lane), overruns(Lane).
broken(Lane) :- measured(Lane), stops_short(Lane), leads(Lane), not lane_is(Lane, gapped).

% A second voice may come and go, but some voice must carry each staff from barline to barline.
outlasted(Lane) :- lane(Lane, Part, Bar, Staff, _, End, _), lane(_, Part, Bar, Staff, _, Later, _), Later > End.
leads(Lane) :- lane(Lane, _, _, _, 0, _, _), not outlasted(Lane), not crossed(Lane).
leads(Lane) :- lane(Lane, Part, Bar, _, _, End, _), Other <= End : lane(_, Part, Bar, _, _, Other, _).
crossed(Lane) :- lane(Lane, Part, Bar, _, _, _, _), lane(Other, Part, Bar, _, _, _, _), lane_is(Other, crossing), Other != Lane.

unmended(Lane, Message) :- broken(Lane), lane(Lane, _, Bar, _, _, _, _), left_as(Bar, Message).
in_question(Lane) :- measured(Lane), lane(Lane, _, Bar, _, _, _, _), not left_as(Bar, _).
suspect(Lane, broken) :- in_question(Lane), broken(Lane).
doubtful(Lane) :- in_question(Lane), stops_short(Lane), not broken(Lane), lane_is(Lane, sounding).
suspect(Lane, gapped) :- doubtful(Lane), lane_is(Lane, gapped).
suspect(Lane, doubtful) :- doubtful(Lane), not lane_is(Lane, gapped).
