%*
name = "unequal-parts"
kind = "check"
summary = "A part has more or fewer bars than the others."
severity = "warning"
what = """
The part differs from most others in its number of bars and ends at another time. The finding stands where its bar
numbers first part from theirs, or else at the end of the shorter. Parts in different metres that end together are fine."""
why = "From the lost bar on, the part plays with the wrong bars of the others."
fix = "Add the missing bar, or remove the extra one."
fails = ['bar((p;q),1,"1",0,16). bar(p,2,"2",16,32). bar(q,2,"3",16,32). bar(p,3,"3",32,48).']
passes = ['metre(p,0,4,4). metre(q,0,2,4). bar(p,1,"1",0,16). bar(q,1,"1",0,8). bar(q,2,"2",8,16).']

[messages]
fewer = "this part has {0} fewer than {1}"
more = "this part has {0} more than {1}"
*%

% Of two counts that are equally common, the greater is trusted.
count_shared(Bars, Parts) :- bar_count(_, Bars, _), Parts = #count { Part : bar_count(Part, Bars, _) }.
model(Part, Bars, End) :-
    (_, Bars) = #max { (Parts, Count) : count_shared(Count, Parts) }, bar_count(Part, Bars, End),
    Part <= Other : bar_count(Other, Bars, _).
unequal(Part, Own, Model, Bars) :- bar_count(Part, Own, OwnEnd), Own > 0, model(Model, Bars, End), Own != Bars, OwnEnd != End.

parts_at(Part, Start) :-
    unequal(Part, _, Model, _), bar_number(Either, Bar, _, _, Step), Step != 1, Either = (Part; Model),
    bar_number(Part, Bar, Start, Number, _), not bar_number(Model, Bar, _, Number, _).
parts_at(Part, Start) :- unequal(Part, Own, _, Bars), Own < Bars, bar_count(Part, Last, _), bar_number(Part, Last, Start, _, _).
parts_at(Part, End) :- unequal(Part, Own, Model, Bars), Own > Bars, bar_count(Model, _, End).
parts_at(Part, End - 1) :- unequal(Part, _, _, _), bar_count(Part, _, End).
blamed(Part, Time) :- unequal(Part, _, _, _), Time = #min { Start : parts_at(Part, Start) }.

finding("unequal-parts", Part, Time, fewer(count(Bars - Own, "bar"), part(Model)), none) :- unequal(Part, Own, Model, Bars), Own < Bars, blamed(Part, Time).
finding("unequal-parts", Part, Time, more(count(Own - Bars, "bar"), part(Model)), none) :- unequal(Part, Own, Model, Bars), Own > Bars, blamed(Part, Time).

follows_from("bar-numbers-differ"; "bar-number-jumps"; "key-differs"; "metre-differs"; "missed-metre-change"; "fermata-in-some-parts").
explains(Rule, Part, Time, End) :- blamed(Part, Time), bar_count(Part, _, End), follows_from(Rule).
