%*
name = "crossStaff"
kind = "library"
summary = "A beam or chord on two staves is one voice, at home on the staff that would be empty without it."
inputs = "crosses(Group, Staff, Heads), begins_on(Group, Staff), occupied(Group, Staff)"
outputs = "home(Group, Staff)"
*%

#defined occupied/2.

vacant(Group, Staff) :- crosses(Group, Staff, _), not occupied(Group, Staff).
possible_home(Group, Staff) :- vacant(Group, Staff).
possible_home(Group, Staff) :- crosses(Group, Staff, _), not vacant(Group, _).

% Of several, it takes the one on which it begins, or else the one that has most of its heads.
home(Group, Staff) :- possible_home(Group, Staff), begins_on(Group, Staff).
home(Group, Staff) :-
    begins_on(Group, First), not possible_home(Group, First),
    (_, Staff) = #max { (Heads, Other) : possible_home(Group, Other), crosses(Group, Other, Heads) }.
