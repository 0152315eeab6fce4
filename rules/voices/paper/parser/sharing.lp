%*
name = "staff-sharing"
kind = "library"
summary = "The stems and heads that voices share, and how their heads differ."
imports = ["staff-properties"]
*%

#defined printed/5.     % printed(Head, Pos, Form, Dots, Alter): for notes that start with another
#defined beam_stem/3.   % beam_stem(Beam, Pos, Heads)

stem_mates(Pos, Head, First) :- on_stem(Head, First, _), Head != First, printed(Head, Pos, _, _, _).
shared_stem(Pos) :- stem_mates(Pos, _, _).
stem_mixes(Pos, forms) :-
    stem_mates(Pos, Head, First), printed(Head, _, Form, _, _), not printed(First, _, Form, _, _).
stem_mixes(Pos, dots) :-
    stem_mates(Pos, Head, First), printed(Head, _, _, Dots, _), not printed(First, _, _, Dots, _).

% An up-stem and a down-stem meet in one place.
meet(Pos, Up, Down, X) :-
    printed(Up, Pos, _, _, _), head(Up, Pos, _End, up, Height, X), head(Down, Pos, _OtherEnd, down, Height, X).
differ(Up, Down, forms) :- meet(_, Up, Down, _), printed(Up, _, Form, _, _), not printed(Down, _, Form, _, _).
differ(Up, Down, dots) :- meet(_, Up, Down, _), printed(Up, _, _, Dots, _), not printed(Down, _, _, Dots, _).
differ(Up, Down, accidentals) :- meet(_, Up, Down, _), printed(Up, _, _, _, Alter), not printed(Down, _, _, _, Alter).

% Where the file gives no x, heads that look different are taken to stand side by side.
head_mates(Pos, Up, Down) :- meet(Pos, Up, Down, X), X != 0.
head_mates(Pos, Up, Down) :- meet(Pos, Up, Down, 0), not differ(Up, Down, _).
shared_head(Pos) :- head_mates(Pos, _, _).
head_mixes(Pos, What) :- head_mates(Pos, Up, Down), differ(Up, Down, What).
