%*
name = "crossStaff"
kind = "library"
summary = "A voice that runs over two staves is at home on one of them."
inputs = "printed_on(Strand, Staff, Percent), begins_on(Strand, Staff), occupied(Strand, Staff) by another voice as it begins"
outputs = "home(Strand, Staff)"
*%

#defined occupied/2.

mostly_on(Strand, Staff) :- printed_on(Strand, Staff, Percent), Percent > 80.
vacant(Strand, Staff) :- printed_on(Strand, Staff, _), not occupied(Strand, Staff).

% Its home is the staff that has nearly all of it; else one that would be empty without it.
possible_home(Strand, Staff) :- mostly_on(Strand, Staff).
possible_home(Strand, Staff) :- vacant(Strand, Staff), not mostly_on(Strand, _).
possible_home(Strand, Staff) :- printed_on(Strand, Staff, _), not vacant(Strand, _), not mostly_on(Strand, _).

% Of several, it takes the one on which it begins, or else the lowest.
home(Strand, Staff) :- possible_home(Strand, Staff), begins_on(Strand, Staff).
home(Strand, Staff) :-
    begins_on(Strand, First), not possible_home(Strand, First), Staff = #max { Other : possible_home(Strand, Other) }.
