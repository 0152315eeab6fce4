/*  What prolog.py calls. Each entry writes one JSON value, which run/2 hands to Python as one string.

    A goal is looked up in `user`, then in `notalog_library`, then in `notalog_facts`. So a user's predicate may have
    any name without upsetting the library, even one that the vocabulary gains later.
*/
:- module(notalog_driver, []).
:- use_module(reach).
:- use_module(library(http/json), [json_write/3]).

:- dynamic complaint/1, loading/0.

run(Entry, Reply) :-
    catch(with_output_to(string(Reply), Entry), Error,
          with_output_to(string(Reply), ( describe(Error, Reason), emit(_{error: Reason}) ))).

start(Signatures, Roles) :-
    set_prolog_flag(debug_on_error, false),
    set_prolog_flag(stack_limit, 512_000_000),
    set_module(notalog_facts:base(system)),
    set_module(notalog_library:base(notalog_facts)),
    forall(member(Signature, Signatures), dynamic(notalog_facts:Signature)),
    declare(Signatures, Roles),
    write(null).

open_library :-
    add_import_module(user, notalog_library, start),
    write(null).

%   Programs

consult_text(Module, Path, Text) :-
    retractall(complaint(_)),
    atom_string(File, Path),
    setup_call_cleanup(( open_string(Text, Stream), assertz(loading) ),
                       load_files(Module:File, [stream(Stream), silent(true)]),
                       ( retractall(loading), close(Stream) )),
    (   complaint(Reason) -> emit(_{error: Reason}) ; write(null) ).

% Prolog would print these and carry on without the clause.
:- multifile user:message_hook/3.
user:message_hook(Message, Kind, _) :-
    loading,
    memberchk(Kind, [error, warning]),
    (   ( Kind == error ; Message = goal_failed(_, _) ; Message = error(_, _) )
    ->  describe(Message, Reason),
        (   Message = error(syntax_error(_), Place), compound(Place), arg(2, Place, Line), integer(Line) -> true
        ;   source_location(_, Line) -> true
        ;   Line = 0
        ),
        assertz(complaint(Reason.put(line, Line)))
    ;   true
    ).

%   Facts

% Until it is compiled, a predicate only notes that it was wanted. That catches goals which are put together as they run.
forget_score :-
    forall(vocabulary(Name/Arity),
           ( functor(Head, Name, Arity),
             retractall(notalog_facts:Head),
             assertz(notalog_facts:(Head :- notalog_driver:wanted(Name/Arity))) )),
    forget_results,
    garbage_collect_clauses,
    write(null).

forget_results :-
    abolish_all_tables,
    forall(( nb_current(Key, _), sub_atom(Key, 0, _, _, notalog_) ), nb_delete(Key)).

wanted(Signature) :- nb_setval(notalog_wanted, Signature), throw(notalog_wanted).

% Facts are read and asserted, never consulted, so nothing in them can run.
add_facts(Name/Arity, Text) :-
    functor(Head, Name, Arity),
    retractall(notalog_facts:Head),
    setup_call_cleanup(open_string(Text, Stream), assert_all(Stream, Head), close(Stream)),
    write(null).

assert_all(Stream, Head) :-
    repeat,
    read_term(Stream, Term, [module(system), double_quotes(string)]),
    (   Term == end_of_file
    ->  !
    ;   subsumes_term(Head, Term),
        assertz(notalog_facts:Term),
        fail
    ).

%   Goals

plan(Text) :-
    read_goal(Text, Goal, Bindings),
    reached(Goal, Facts, Unknown),
    maplist(signature_text, Facts, Needed),
    maplist(signature_text, Unknown, Missing),
    findall(Name, member(Name=_, Bindings), Names),
    (   Missing == [] -> Own = [] ; findall(Each, ( own_predicate(S), signature_text(S, Each) ), Own) ),
    emit(_{variables: Names, facts: Needed, unknown: Missing, own: Own}).

signature_text(Name/Arity, Text) :- format(string(Text), "~w/~w", [Name, Arity]).

read_goal(Text, Goal, Shown) :-
    string_concat(Text, "\n.", Closed),
    setup_call_cleanup(open_string(Closed, Stream),
                       ( read_term(Stream, Goal, [module(user), variable_names(Bindings)]),
                         read_string(Stream, _, Rest) ),
                       close(Stream)),
    (   split_string(Rest, "", ". \n", [""]) -> true ; throw(notalog_two_goals) ),
    must_be(callable, Goal),
    exclude(unshown, Bindings, Shown).

unshown(Name=_) :- sub_atom(Name, 0, _, _, '_').

answer(Text, Most) :-
    read_goal(Text, Goal, Bindings),
    clues(Goal, Bindings, Clues),
    maplist(arg(2), Bindings, Values),
    nb_setval(notalog_wanted, none),
    Enough is Most + 1,
    catch(solutions([Values, Clues], Goal, Enough, Rows), Error, true),
    nb_getval(notalog_wanted, Wanted),
    (   Wanted \== none
    ->  forget_results, signature_text(Wanted, Signature), emit(_{wanted: Signature})
    ;   nonvar(Error)
    ->  throw(thrown(Error))
    ;   length(Rows, Count), Count > Most
    ->  throw(notalog_too_many)
    ;   cyclic_term(Rows)
    ->  throw(notalog_cycle)
    ;   emit(_{rows: Rows})
    ).

% What a goal prints goes to standard error, and what it asserts is undone, so that no file affects the next.
solutions(Template, Goal, Most, Rows) :-
    current_output(Reply),
    findall(Signature, own_predicate(Signature), Before),
    setup_call_cleanup(set_output(user_error),
                       snapshot(findall(Template, limit(Most, user:Goal), Rows)),
                       ( set_output(Reply), forget_new_predicates(Before) )).

% Even with its clauses gone, a predicate that a goal has made would hide ours of that name.
forget_new_predicates(Before) :-
    forall(( own_predicate(Name/Arity), \+ memberchk(Name/Arity, Before),
             functor(Head, Name, Arity), predicate_property(user:Head, number_of_clauses(0)) ),
           abolish(user:Name/Arity)).

%   Replies

emit(Term) :- var(Term), !, write(null).
emit(Term) :- integer(Term), abs(Term) < 10**100, !, write(Term).
emit(Term) :- integer(Term), !, format('"~d"', [Term]).
emit(Term) :- float(Term), float_class(Term, Class), \+ memberchk(Class, [nan, infinite]), !, write(Term).
emit(Term) :- rational(Term, Above, Below), !, format('"~d/~d"', [Above, Below]).
emit(Term) :- is_list(Term), !, write('['), separated(Term, emit), write(']').
emit(Term) :- is_dict(Term), !, dict_pairs(Term, _, Pairs), write('{'), separated(Pairs, emit_pair), write('}').
emit(Term) :- string(Term), !, json_write(current_output, Term, []).
emit(Term) :- atom(Term), !, atom_string(Term, Text), emit(Text).
emit(Term) :- term_text(Term, Text), emit(Text).

emit_pair(Key-Value) :- format(string(Name), "~w", [Key]), emit(Name), write(:), emit(Value).

separated([], _).
separated([First|Rest], Emit) :- call(Emit, First), forall(member(Each, Rest), ( write(','), call(Emit, Each) )).

term_text(Term, Text) :-
    copy_term(Term, Copy, _),
    term_variables(Copy, Variables),
    maplist(=('$VAR'('_')), Variables),
    format(string(Text), "~W", [Copy, [quoted(true), numbervars(true), cycles(true)]]).

describe(thrown(Error), Reason) :- subsumes_term(error(_, _), Error), !, describe(Error, Reason).
describe(thrown(Ball), _{kind: other, text: Text}) :- !, term_text(Ball, Term), string_concat("the goal threw ", Term, Text).
describe(notalog_too_many, _{kind: too_many, text: ""}) :- !.
describe(notalog_cycle, _{kind: other, text: "an answer contains itself, so it cannot be written out"}) :- !.
describe(error(syntax_error(What), Place), _{kind: syntax, text: Text, position: Position}) :- !,
    message_text(error(syntax_error(What), _), Text),
    (   nonvar(Place), Place = stream(_, _, _, Position) -> true ; true ).
describe(error(existence_error(procedure, Qualified), _), _{kind: unknown, text: Text}) :-
    strip_module(Qualified, _, Signature),
    signature_text(Signature, Text), !.
describe(error(instantiation_error, _), _{kind: unbound, text: ""}) :- !.
describe(error(resource_error(_), _), _{kind: endless, text: ""}) :- !.
describe(notalog_two_goals, _{kind: syntax, text: "more follows the full stop; join goals with a comma"}) :- !.
describe(error(Formal, _), _{kind: other, text: Text}) :- !, message_text(error(Formal, _), Text).
describe(Message, _{kind: other, text: Text}) :- message_text(Message, Text).

message_text(Message, Text) :-
    phrase(prolog:translate_message(Message), Lines),
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    normalize_space(string(Text), Printed).
