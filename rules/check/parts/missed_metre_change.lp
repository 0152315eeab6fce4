%*
name = "missed-metre-change"
kind = "check"
summary = "A part lacks a change of metre that the others have."
severity = "warning"
imports = ["other-metres"]
what = """
The others change their time signature and this part keeps the old one. It is a fault if its bar holds just what the
new metre gives, or if it has as many bars as they have and ends at another time. Duplets against triplets, as 2/4
against 6/8, are meant."""
why = "Its bars no longer add up, or it drifts away from the others."
fix = "Write the new time signature in this part too."
fails = ['metre((p;q),0,4,4). metre(p,16,3,4). bar((p;q),1,"1",0,16). bar((p;q),2,"2",16,28). bar((p;q),3,"3",28,40).']
passes = ['metre((p;q),0,4,4). metre(p,16,2,4). bar((p;q),1,"1",0,16). bar(p,2,"2",16,24). bar(p,3,"3",24,32). bar(q,2,"2",16,32).',
    'metre((p;q),0,6,8). metre(p,12,2,4). bar((p;q),1,"1",0,12). bar(p,2,"2",12,20). bar(q,2,"2",12,24).']

[messages]
missed = "{0} changes to {1}/{2} here, and this part stays in {3}/{4}"
*%

stays(Part, Start, (Beats, Unit), (New, NewUnit), Model) :-
    enters_other_metre(Part, Start, (Beats, Unit), (New, NewUnit), Model), Beats * NewUnit != New * Unit,
    metre(Model, Start, _, _), Start > 0, not metre(Part, Start, _, _),
    (Beats, Unit) != (3 * New, 2 * NewUnit), (New, NewUnit) != (3 * Beats, 2 * Unit).
missed(Part, Start) :-
    stays(Part, Start, _, (Beats, Unit), _), bar_length(Part, _, Start, Written, Nominal), Written != Nominal,
    resolution(Whole), Written = Whole / Unit * Beats.
missed(Part, Start) :- stays(Part, Start, _, _, Model), bar_count(Part, Bars, End), bar_count(Model, Bars, Other), End != Other.

finding("missed-metre-change", Part, Start, missed(part(Model), New, NewUnit, Beats, Unit), none) :-
    missed(Part, Start), stays(Part, Start, (Beats, Unit), (New, NewUnit), Model).

astray(Part, Start, End) :- missed(Part, Start), other_metre(Part, Start, End, _, _, _).
astray(Part, Start, End) :- astray(Part, _, Start), other_metre(Part, Start, End, _, _, _).
explains(("bar-length"; "metre-differs"), Part, Start, End - 1) :- astray(Part, Start, End).
