%*
name = "uniFurcas"
alias = "join-hairpins"
kind = "repair"
summary = "Two hairpins of one direction that meet without a level are one."
sees = "passage"
example = "p< !< !f"

[messages]
joined = "join the {0} that ends here to the one that starts here"
*%

joint(Line, Event, Way) :- ends(Line, Event, Way), starts(Line, Event, Way), not has_level(Line, Event), in_scope(Line, Event).

% Where nested hairpins meet, the outermost are joined.
leads_in(Line, Start, Event, Way) :- joint(Line, Event, Way), Start = #min { From : hairpin(Line, From, Event, Way) }.
leads_out(Line, Event, End, Way) :- joint(Line, Event, Way), End = #max { To : hairpin(Line, Event, To, Way) }.

run(Line, Start, (Start, End, Way)) :- leads_in(Line, Start, End, Way), not leads_out(Line, Start, End, Way).
run(Line, First, (Event, End, Way)) :-
    run(Line, First, (Start, Event, Way)), leads_in(Line, Start, Event, Way), leads_out(Line, Event, End, Way).
run_ends(Line, First, End, Way) :- run(Line, First, (Start, End, Way)), not leads_in(Line, Start, End, Way).

replace_hairpin(Line, (Start, End, Way), (First, Last, Way)) :-
    run(Line, First, (Start, End, Way)), run_ends(Line, First, Last, Way).
repair(Line, Event, joined(Way)) :- joint(Line, Event, Way).
