%*
name = "mend-screening"
kind = "library"
summary = "Which suspects are worth a search, and whether the spacing comes from the page."
imports = ["mend-columns"]
inputs = "problem(P, Standing), tied_on(P) over the barline, stops_alike(P, Count): so many suspects have its rhythm"
outputs = "pursue(P, Manner): fill, or open if the voice may stop early. respaced."
*%

#defined tied_on/1.

% A program that lays the scan out anew spaces the mistakes too, so that hardly any broken voice contradicts it.
testable(P) :- problem(P, broken), stands(P, _, _), column(P, _, _).
respaced :-
    Testable = #count { P : testable(P) }, bound(often, Often), Testable > 2 * Often,
    #count { P : testable(P), contradicted(P) } < Testable / 4.

misplaced(P) :- problem(P, (doubtful; gapped)), contradicted(P), not respaced.
pursue(P, fill) :- problem(P, broken).
pursue(P, open) :- misplaced(P).
pursue(P, fill) :- problem(P, (doubtful; gapped)), not misplaced(P), tied_on(P).
% A voice that stops early in the same way again and again is meant to.
pursue(P, fill) :- problem(P, doubtful), not misplaced(P), not habit(P).
habit(P) :- stops_alike(P, Count), Count > 2.
