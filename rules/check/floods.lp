%*
name = "floods"
kind = "library"
summary = "A fault that a score has again and again is a habit: only the first is listed, or the likeliest few."
inputs = "finding/5 and perhaps finding_rank/3, of a check that has the parameter most and the message flooded"
*%

#defined finding_rank/3.

limited(Rule) :- finding(Rule, _, _, _, _), parameter(Rule, most, Most), Most > 0.
found(Rule, Count) :- limited(Rule), Count = #count { Part, Time : finding(Rule, Part, Time, _, _) }.
% A short score may well have a few faults of one kind, so each is taken as longer than it is.
flood(Rule, Count, Allowed) :-
    found(Rule, Count), parameter(Rule, most, Most), Heads = #sum { Each, Part, Midi : part_pitch(Part, Midi, _, _, Each) },
    Allowed = Most * ((Heads + 2000) / 100) / 10, Count > Allowed.

given_rank(Rule, Rank) :- finding_rank(Rule, _, Rank).
listed(Rule, First) :- flood(Rule, _, _), First = #min { (Time, Part) : finding(Rule, Part, Time, _, _) }, not given_rank(Rule, _).
listed(Rule, First) :-
    flood(Rule, _, _), given_rank(Rule, Top), Top >= Other : given_rank(Rule, Other);
    First = #min { (Time, Part) : finding_rank(Rule, Id, Top), finding(Rule, Part, Time, _, Id) }.
listed_rank(Rule, Rank) :- flood(Rule, _, Allowed), given_rank(Rule, Rank), #count { Id : finding_rank(Rule, Id, Other), Other >= Rank } <= Allowed.
listed(Rule, (Time, Part)) :- listed_rank(Rule, Rank), finding_rank(Rule, Id, Rank), finding(Rule, Part, Time, _, Id).

explains(Rule, Part, Time, Time) :- flood(Rule, _, _), finding(Rule, Part, Time, _, _), not listed(Rule, (Time, Part)).
unchecked(Rule, flooded(Count)) :- flood(Rule, Count, _).
