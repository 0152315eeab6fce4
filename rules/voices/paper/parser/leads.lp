%*
name = "staff-leads"
kind = "library"
summary = "A head with a leading line goes to the voice that the line comes from."
imports = ["staff-counting"]

[messages]
lead_from_inactive = "the leading line comes from a voice that is not active"
leads_conflict = "two leading lines share a head; this one is ignored"
redundant_lead = "the leading line is redundant: only one voice is active"
*%

% A wavy line, or one with a word on it, is a glissando.
leading_line(From, To) :- drawn(From, To, ("solid"; "dashed"; "dotted"), "").
in_time(From, To) :- leading_line(From, To), ends(From, Pos), starts(To, Pos).

% Drawn lines come before beams, and beams before slurs. A head has one lead in and one out.
claim(From, To, 0) :- in_time(From, To).
claim(From, To, Rank) :- hinted(From, To, Rank), ends(From, Pos), starts(To, Pos).
outclaimed(From, To, Rank) :- claim(From, To, Rank), claim(From, Other, Better), (Better, Other) < (Rank, To).
outclaimed(From, To, Rank) :- claim(From, To, Rank), claim(Other, To, Better), (Better, Other) < (Rank, From).
lead(From, To) :- claim(From, To, Rank), not outclaimed(From, To, Rank).

led(To) :- lead(_, To).
leading(From) :- lead(From, _).
lead_at(Pos) :- led(Head), starts(Head, Pos).

% A segment opens at a cut, and where all voices are active and a declaration names them anew.
opens(Pos) :- cut(Pos).
opens(Pos) :- listed_count(Pos, Count), notated(Pos, Count), not lead_at(Pos).

remark(error, Pos, lead_from_inactive, To) :- leading_line(From, To), not in_time(From, To), starts(To, Pos).
remark(error, Pos, leads_conflict, To) :- outclaimed(_, To, 0), starts(To, Pos).
remark(warning, Pos, redundant_lead, To) :-
    in_time(_, To), starts(To, Pos), notated(Pos, 1), active(Pos, 1).
