%*
name = "bar-numbers-differ"
kind = "check"
summary = "Parts give one bar different numbers."
severity = "warning"
what = "From here a part numbers the same bars otherwise than most others, or than the top one of two. Only the first place is named."
why = "Players who are told to start at one number start in different places."
fix = "Count upbeats, split bars and endings in the same way in every part."
fails = ['bar(p,1,"0",0,4). bar(p,2,"1",4,20). bar(q,1,"1",0,4). bar(q,2,"2",4,20).']
passes = ['bar((p;q),1,"0",0,4). bar((p;q),2,"1",4,20).']

[messages]
differs = "this is bar {0} here and bar {1} in {2}"
*%

% Numbers can part only where one of them does not go up by one.
break(Bar, Start) :- part(_, 2, _, _), bar_number(_, Bar, Start, _, Step), Step != 1.
numbered(Part, Place, Start, Number) :- break(Bar, Start), bar_number(Part, Bar, Start, Number, _), part(Part, Place, _, _).
support(Start, Number, Parts, -First) :-
    numbered(_, _, Start, Number), Parts = #count { Part : numbered(Part, _, Start, Number) }, First = #min { Place : numbered(_, Place, Start, Number) }.
usual(Start, Number, Model) :-
    break(_, Start), (_, Top, Number) = #max { (Parts, First, Each) : support(Start, Each, Parts, First) }, part(Model, -Top, _, _).
differs(Part, Start, Own, Number, Model) :- numbered(Part, _, Start, Own), usual(Start, Number, Model), Own != Number.

finding("bar-numbers-differ", Part, Start, differs(Own, Number, part(Model)), none) :-
    differs(Part, Start, Own, Number, Model), Start <= Other : differs(Part, Other, _, _, _).
explains("bar-number-jumps", Part, Start, Start) :- differs(Part, Start, _, _, _).
