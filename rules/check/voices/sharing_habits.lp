%*
name = "sharing-habits"
kind = "library"
summary = "Where a staff departs from its own habit of sharing a sign between voices, or of not sharing it."
inputs = "occasion(Sign, Part, Staff, Time, shared or separate, Id)"
outputs = "against_habit(Sign, Part, Time, Way, Usual, Id)"
*%

#defined occasion/6.

occasions(Sign, Part, Staff, Way, Count) :-
    occasion(Sign, Part, Staff, _, Way, _), Count = #count { Time : occasion(Sign, Part, Staff, Time, Way, _) }.

% A habit holds on at least twice as many occasions as it is broken.
against_habit(Sign, Part, Time, Way, Usual, Id) :-
    occasion(Sign, Part, Staff, Time, Way, Id), occasions(Sign, Part, Staff, Way, Rare),
    occasions(Sign, Part, Staff, Other, Usual), Other != Way, Usual >= 2 * Rare.
