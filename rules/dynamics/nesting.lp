%*
name = "nesting"
kind = "library"
summary = "How two hairpins that overlap lie to each other."
imports = ["intensitas"]
outputs = "encloses(Line, Outer, Inner), crosses(Line, Earlier, Later)"
*%

encloses(Line, (From, To, Outer), (Start, End, Way)) :-
    under(Line, (From, To, Outer), Start), hairpin(Line, Start, End, Way), End <= To.
encloses(Line, (Start, To, Outer), (Start, End, Way)) :-
    hairpin(Line, Start, To, Outer), hairpin(Line, Start, End, Way), End < To.

crosses(Line, (From, To, Earlier), (Start, End, Way)) :-
    under(Line, (From, To, Earlier), Start), hairpin(Line, Start, End, Way), End > To.
