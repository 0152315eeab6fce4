%*
name = "mend-graces"
kind = "mending"
summary = "A grace note was read at full size."
imports = ["mend-search"]
example = "CDEF G4 | CDEF A/4 G4 | G8"

[messages]
make_grace = "make {0} a grace note"
*%

may_be_grace(I) :-
    plain(I, Base, 0, 1, 1), whole(Whole), 8 * Base <= Whole, event(I, note, _), event(I + 1, note, _),
    not beamed(I, _, _), not chord(I), not sung(I), not tied(I), not tied(I - 1).
edit(make_grace(event(I)), Size) :- may_be_grace(I), edit_size(grace, Size).
effect(make_grace(event(I)), I, grace) :- may_be_grace(I).
