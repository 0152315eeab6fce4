%*
name = "ask-hairpins"
kind = "library"
summary = "Where do the hairpins of a passage lead, if no level says?"
imports = ["hairpin-offers", "asking"]
inputs = """
sounds(Line, Reading, First, Softest, Loudest, Last), the loudness at the start and at its hairpins' ends;
apart(Line, Reading, Other, Most, Sum), how far two readings differ on one note, and summed over quarter notes"""

[messages]
lone = "where does the {0} from {1} lead?"
run = "do the {0} after {1} add up?"
swell = "where does the swell (< >) from {0} end?"
swells = "where do the {0} (< >) after {1} end?"
mixed = "where do the {0} after {1} lead?"
stays = "it reaches {0} and stays there"
stays_until = "it reaches {0} and stays there until the next {1}"
falls_back = "it reaches {0}, then {1} returns"
leads_on = "it goes on until it arrives at the {0}"
add_up = "they add up, step by step to {0}"
restart = "each starts from {0} again and reaches {1}"
restart_to_aim = "each starts from {0} again; only the last reaches {1}"
all_lead_on = "they lead by stages to the {0}"
swell_ends = "it rises to {0} and falls to {1}"
swell_leads_on = "it rises, and then falls all the way to the {0}"
swell_returns = "it rises to {0} and returns to {1}"
each_returns = "each swell returns to {0}"
drift = "they add up, and drift to {0}"
wave = "they add up, and range from {0} to {1}"
build = "they build up to {0}"
sink = "they die down to {0}"
all_return = "{0} returns after each hairpin or swell"
all_but_last = "{0} returns in between; only the last reaches {1}"
pianists_arrive = "the level follows closely, and in such places most pianists go on to it"
nothing_cancels = "no sign takes the change back"
written_aim = "the {0} written at the end is the goal"
*%

#defined sounds/6. #defined apart/5.

% Half a step of the scale. Less than that on every note is no other reading.
alike(Line, Reading, Other) :- apart(Line, Reading, Other, Most, _), Most < 6.
stake(Line, Reading, Sum) :- favoured(Line, Usual, _), apart(Line, Reading, Usual, _, Sum).

% The same as hairpins-arrive plays.
favoured(Line, with("hairpins-lead-on"), pianists_arrive) :- undecided(Line), nearly_there(Line, _).
favoured(Line, with("hairpins-carry-over"), nothing_cancels) :- undecided(Line), not aim(Line, _), not nearly_there(Line, _).
favoured(Line, with("hairpins-carry-over"), written_aim(Level)) :- undecided(Line), aim(Line, Level).

place(Line, lone(Way, Level)) :- figure(Line, lone(Way)), first_level(Line, Level).
place(Line, run(count(Count, "crescendo"), Level)) :- figure(Line, run(Count, cresc)), first_level(Line, Level).
place(Line, run(count(Count, "diminuendo"), Level)) :- figure(Line, run(Count, dim)), first_level(Line, Level).
place(Line, swell(Level)) :- figure(Line, swells(1)), first_level(Line, Level).
place(Line, swells(count(Count, "swell"), Level)) :- figure(Line, swells(Count)), Count > 1, first_level(Line, Level).
place(Line, mixed(count(Count, "hairpin"), Level)) :- figure(Line, mixed(Count)), first_level(Line, Level).

candidate(Line, Reading, Order, Message) :- offer(Line, Reading, Order), told(Line, Reading, Message).

% A loudness is told as the level nearest to it.
heard(Line, Module, loud(Softest, First), loud(Loudest, First), loud(Last, First)) :-
    sounds(Line, with(Module), First, Softest, Loudest, Last).
several(Line) :- figure(Line, swells(Count)), Count > 1.
several(Line) :- figure(Line, mixed(_)).
rises_to(Line, Level) :- aim(Line, Level), first_level(Line, First), softer(First, Level).
sinks_to(Line, Level) :- aim(Line, Level), first_level(Line, First), softer(Level, First).

told(Line, with("hairpins-carry-over"), Message) :- carried(Line, Message).
carried(Line, stays(Last)) :- figure(Line, lone(_)), heard(Line, "hairpins-carry-over", _, _, Last), not next_level(Line, _, _, _).
carried(Line, stays_until(Last, Level)) :-
    figure(Line, lone(_)), heard(Line, "hairpins-carry-over", _, _, Last), next_level(Line, _, _, Level).
carried(Line, add_up(Last)) :- figure(Line, run(_, _)), heard(Line, "hairpins-carry-over", _, _, Last).
carried(Line, swell_ends(Loudest, Last)) :- figure(Line, swells(1)), heard(Line, "hairpins-carry-over", _, Loudest, Last).
carried(Line, build(Level)) :- several(Line), rises_to(Line, Level).
carried(Line, sink(Level)) :- several(Line), sinks_to(Line, Level).
wanders(Line) :- several(Line), not rises_to(Line, _), not sinks_to(Line, _).
drifts(Line) :- sounds(Line, with("hairpins-carry-over"), First, _, _, Last), |Last - First| >= 6.
carried(Line, drift(Last)) :- wanders(Line), drifts(Line), heard(Line, "hairpins-carry-over", _, _, Last).
carried(Line, wave(Softest, Loudest)) :- wanders(Line), not drifts(Line), heard(Line, "hairpins-carry-over", Softest, Loudest, _).

told(Line, with("simile", last), restart(Level, loud(Last, First))) :-
    sounds(Line, with("simile", last), First, _, _, Last), first_level(Line, Level), not aim(Line, _).
told(Line, with("simile", last), restart_to_aim(Level, Aim)) :- first_level(Line, Level), aim(Line, Aim).

told(Line, with("hairpins-return"), Message) :- returning(Line, Message).
returning(Line, falls_back(Last, Level)) :- figure(Line, lone(_)), heard(Line, "hairpins-return", _, _, Last), first_level(Line, Level).
returning(Line, swell_returns(Loudest, Level)) :-
    figure(Line, swells(1)), heard(Line, "hairpins-return", _, Loudest, _), first_level(Line, Level).
goes_elsewhere(Line, Aim) :- aim(Line, Aim), not first_level(Line, Aim).
in_turn(Line) :- figure(Line, (mixed(_); run(_, _))).
returning(Line, each_returns(Level)) :- several(Line), not in_turn(Line), first_level(Line, Level), not goes_elsewhere(Line, _).
returning(Line, all_return(Level)) :- in_turn(Line), first_level(Line, Level), not goes_elsewhere(Line, _).
returning(Line, all_but_last(Level, Aim)) :- first_level(Line, Level), goes_elsewhere(Line, Aim), not figure(Line, swells(1)).

told(Line, with("hairpins-lead-on"), leads_on(Level)) :- figure(Line, lone(_)), heads_for(Line, _, _, Level).
told(Line, with("hairpins-lead-on"), swell_leads_on(Level)) :- figure(Line, swells(1)), heads_for(Line, _, _, Level).
told(Line, with("hairpins-lead-on"), all_lead_on(Level)) :- not figure(Line, lone(_)), not figure(Line, swells(1)), heads_for(Line, _, _, Level).
