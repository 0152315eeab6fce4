%*
name = "splitting"
kind = "library"
summary = "A part is one line of dynamics, unless its staves or voices are marked against each other."
imports = ["extents", "signs-and-words"]
outputs = "strand(Strand, Part), serves(Mark, Strand, Time), split_at(Part, Time)"
*%

% Only where two marks belong to different staves or voices can they both be obeyed.
divisible(Part) :- part(Part, _, _, Staves), Staves > 1.
divisible(Part) :- mark_voice(Mark, _), stands(Mark, Part, _).
staff_of(Mark, Staff) :- divisible(Part), meaningful_mark(Mark, Part, Staff, _, _).
staff_of(Mark, Staff) :- divisible(Part), wedge(Mark, Part, Staff, _, _, _).

sets(Part, Time, Level, Mark) :- divisible(Part), stands(Mark, Part, Time), gives_level(Mark, Level).
at_odds(Mark, Other, Part, Time) :- sets(Part, Time, Level, Mark), sets(Part, Time, Another, Other), Level != Another.
at_odds(Mark, Other, Part, Time) :-
    divisible(Part), gradual(Mark, Part, Time, Way), drawn(Mark), wedge_at(Part, Time, Opposite, Other), Way != Opposite.
at_odds(Mark, Other, Part, Time) :-
    divisible(Part), gradual(Mark, Part, Time, cresc), gradual(Other, Part, Time, dim).

across_staves(Mark, Other, Part, Time) :-
    at_odds(Mark, Other, Part, Time), staff_of(Mark, Staff), staff_of(Other, Another), Staff != Another.
across_voices(Mark, Other, Part, Time) :-
    at_odds(Mark, Other, Part, Time), staff_of(Mark, Staff), staff_of(Other, Staff),
    mark_voice(Mark, Voice), mark_voice(Other, Another), Voice != Another.
split_at(Part, Time) :- across_staves(_, _, Part, Time).
split_at(Part, Time) :- across_voices(_, _, Part, Time).

keeps_to_staff(Mark; Other) :- across_staves(Mark, Other, _, _).
keeps_to_voice(Mark; Other) :- across_voices(Mark, Other, _, _).

split_voice(Part, Staff, Voice) :- keeps_to_voice(Mark), stands(Mark, Part, _), staff_of(Mark, Staff), mark_voice(Mark, Voice).
strand((Part, Staff, Voice), Part) :- split_voice(Part, Staff, Voice).
strand((Part, Staff, ""), Part) :- split_at(Part, _), part(Part, _, _, Staves), Staff = 1..Staves, not split_voice(Part, Staff, _).
strand((Part, 0, ""), Part) :- part(Part, _, _, _), not split_at(Part, _).

% Even in a split part, a mark that nothing opposes serves everyone.
serves(Mark, Strand, Time) :- stands(Mark, Part, Time), strand(Strand, Part), not keeps_to_staff(Mark), not keeps_to_voice(Mark).
serves(Mark, (Part, Staff, Voice), Time) :-
    keeps_to_staff(Mark), not keeps_to_voice(Mark), stands(Mark, Part, Time), staff_of(Mark, Staff), strand((Part, Staff, Voice), Part).
serves(Mark, (Part, Staff, Voice), Time) :-
    keeps_to_voice(Mark), stands(Mark, Part, Time), staff_of(Mark, Staff), mark_voice(Mark, Voice).
