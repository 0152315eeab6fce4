/*  What can be told about a goal without running it: which facts it can reach, and where in the score it points. */
:- module(notalog_reach, [declare/2, vocabulary/1, reached/3, own_predicate/1, clues/3]).

:- dynamic vocabulary/1, role/3.

% A role says what a documented predicate's argument, or a variable of that name, stands for: a part, a time, an id
% or a further id.
declare(Signatures, Roles) :-
    forall(member(Signature, Signatures), assertz(vocabulary(Signature))),
    forall(member(Role, Roles), assertz(Role)).

reached(Goal, Facts, Unknown) :-
    visit([user:Goal], [], Seen),
    findall(Signature, member(notalog_facts:Signature, Seen), Facts),
    (   member(_:Name/_, Seen), changes_program(Name)
    ->  Unknown = []
    ;   findall(Signature, member(unknown:Signature, Seen), Unknown)
    ).

% A goal may make the predicates that it calls. Then what is unknown shows only as it runs.
changes_program(Name) :- memberchk(Name, [assert, asserta, assertz, dynamic, consult, ensure_loaded, use_module]).

visit([], Seen, Seen).
visit([Qualified|Goals], Seen, All) :-
    strip_module(Qualified, Module, Goal),
    (   callable(Goal), Goal \= _:_
    ->  home(Module:Goal, Home),
        functor(Goal, Name, Arity),
        findall(Module:Inner, inner_goal(Module:Goal, Inner), Inners),
        (   memberchk(Home:Name/Arity, Seen)
        ->  Bodies = [], Now = Seen
        ;   findall(Home:Body, body(Home, Name/Arity, Body), Bodies),
            Now = [Home:Name/Arity|Seen]
        ),
        append([Inners, Bodies, Goals], Next)
    ;   Next = Goals, Now = Seen
    ),
    visit(Next, Now, All).

home(Module:Goal, Home) :-
    (   predicate_property(Module:Goal, defined)
    ->  predicate_property(Module:Goal, implementation_module(Home))
    ;   Home = unknown
    ).

% Only our library and the user's files are looked into.
body(Module, Name/Arity, Body) :-
    \+ memberchk(Module, [unknown, notalog_facts]),
    module_property(Module, class(user)),
    functor(Head, Name, Arity),
    catch(clause(Module:Head, Body), _, fail).

% The goals among the arguments of control constructs, findall/3, maplist/3 and their like.
inner_goal(_:Goal, Inner) :- compound(Goal), compound_name_arguments(Goal, >>, [_, Body|_]), !, Inner = Body.
inner_goal(Module:Goal, Inner) :-
    predicate_property(Module:Goal, meta_predicate(Modes)),
    arg(Position, Modes, Mode),
    arg(Position, Goal, Argument),
    called(Mode, Argument, Inner).

called(_, Argument, _) :- var(Argument), !, fail.
called(^, _^Argument, Goal) :- !, called(^, Argument, Goal).
called(^, Goal, Goal) :- !.
called(Extra, Module:Closure, Module:Goal) :- !, called(Extra, Closure, Goal).
called(Extra, Closure, Goal) :-
    integer(Extra),
    callable(Closure),
    Closure =.. Given,
    length(More, Extra),
    append(Given, More, All),
    Goal =.. All.

own_predicate(Name/Arity) :-
    current_predicate(user:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(user:Head, implementation_module(user)),
    \+ predicate_property(user:Head, multifile).

% A list of [Role, Term] for each step of the goal, and one for the variables with telling names.
% Steps with a time or id that the answer shows come first.
clues(Goal, Bindings, Clues) :-
    phrase(step_clues(Goal, 3), Steps),
    convlist(named_clue, Bindings, Named),
    partition(shows_place(Bindings), Steps, Shown, Others),
    append([Shown, [Named], Others], All),
    exclude(==([]), All, Clues).

shows_place(Bindings, Step) :- member([Role, Term], Step), memberchk(Role, [time, id]), member(_=Shown, Bindings), Shown == Term, !.

named_clue(Name=Term, [Role, Term]) :- role(variable, Name, Role).

step_clues(Goal, _) --> { \+ callable(Goal) }, !.
step_clues((One, Other), Depth) --> !, step_clues(One, Depth), step_clues(Other, Depth).
step_clues((One ; Other), Depth) --> !, step_clues(One, Depth), step_clues(Other, Depth).
step_clues((One -> Other), Depth) --> !, step_clues(One, Depth), step_clues(Other, Depth).
step_clues(Goal, Depth) --> { passes_on(Goal, Inner) }, !, step_clues(Inner, Depth).
step_clues(Goal, Depth) -->
    { home(user:Goal, user) }, !,
    (   { Depth > 0, functor(Goal, Name, Arity), functor(Head, Name, Arity), catch(clause(user:Head, Body), _, fail) }
    ->  { Deeper is Depth - 1,
          phrase(step_clues(Body, Deeper), Inner),
          maplist(convlist(outer_clue(Head, Goal)), Inner, Outer) },
        Outer
    ;   []
    ).
step_clues(Goal, _) -->
    { functor(Goal, Name, Arity),
      findall(Position-Role, role(Name/Arity, Position, Role), Roles),
      maplist(argument_clue(Goal), Roles, Clues) },
    [Clues].

passes_on(once(Goal), Goal).
passes_on(limit(_, Goal), Goal).
passes_on(order_by(_, Goal), Goal).

argument_clue(Goal, Position-Role, [Role, Term]) :- arg(Position, Goal, Term).

% A user's predicate hands on the roles that its arguments have in its first clause.
outer_clue(Head, Goal, [Role, Inner], [Role, Outer]) :-
    compound(Head),
    arg(Position, Head, Argument),
    Argument == Inner, !,
    arg(Position, Goal, Outer).
