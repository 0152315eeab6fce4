%*
name = "slur-leads"
kind = "voice-strategy"
role = "hints"
summary = "A slur acts as leading lines, if only one chain of heads leads from its start to its end."
example = "E5^(a C5^ | A4^)a D5^"
*%

% On a chord, a slur belongs to no head in particular.
slur_until(From, To, Last) :-
    slurred(From, To), starts(To, Last), not on_stem(From, _, _), not on_stem(To, _, _).

% The chains of heads that follow each other in time, with the stem of either end or with none.
slur_stem(From, To, (Stem; none)) :- slur_until(From, To, _), stem_at(From, _Start, Stem).
slur_stem(From, To, Stem) :- slur_until(From, To, _), stem_at(To, _Start, Stem).
slur_reaches(From, To, Pos) :- slur_until(From, To, _), ends(From, Pos).
slur_reaches(From, To, End) :- under_slur(From, To, _, _, End).
under_slur(From, To, Head, Pos, End) :-
    slur_reaches(From, To, Pos), stem_at(Head, Pos, Stem), ends(Head, End),
    slur_stem(From, To, Stem), slur_until(From, To, Last), End <= Last.
on_chain(From, To, To, Last) :- slur_until(From, To, Last), slur_reaches(From, To, Last).
on_chain(From, To, Head, Pos) :- on_chain(From, To, _, End), under_slur(From, To, Head, Pos, End).
forks(From, To) :- on_chain(From, To, Head, Pos), on_chain(From, To, Other, Pos), Head < Other.

hinted(From, Head, 2) :- on_chain(From, To, Head, Pos), ends(From, Pos), not forks(From, To).
hinted(Last, Head, 2) :-
    on_chain(From, To, Head, Pos), under_slur(From, To, Last, Start, Pos), on_chain(From, To, Last, Start),
    not forks(From, To).
