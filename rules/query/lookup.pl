% Finding what holds at a time without a search through the whole score.

:- meta_predicate in_force(+, ?, 0, +, ?).

% in_force(Key, From-Each, Goal, Time, Value): of the solutions of Goal, the last that starts by Time.
% They are sorted once for each Key and score, and then searched by halves.
in_force(Key, Template, Goal, Time, Value) :-
    variant_sha1(Key, Hash),
    atom_concat(notalog_, Hash, Name),
    (   nb_current(Name, Steps)
    ->  true
    ;   findall(Template, Goal, Found),
        keysort(Found, Sorted),
        compound_name_arguments(Steps, steps, Sorted),
        nb_setval(Name, Steps)
    ),
    compound_name_arity(Steps, _, Count),
    Ticks is Time,
    last_started(Steps, Ticks, 0, Count, Index),
    arg(Index, Steps, _-Value).

last_started(_, _, Index, Index, Found) :- !, Found = Index.
last_started(Steps, Time, Low, High, Index) :-
    Middle is (Low + High + 1) // 2,
    arg(Middle, Steps, From-_),
    (   From =< Time
    ->  last_started(Steps, Time, Middle, High, Index)
    ;   Before is Middle - 1,
        last_started(Steps, Time, Low, Before, Index)
    ).
