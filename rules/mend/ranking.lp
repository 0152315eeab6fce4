%*
name = "mend-ranking"
kind = "library"
summary = "What each repair costs once the evidence is weighed, and whether the best is convincing."
inputs = """
problem(P, Standing), metre_of(P, Beats, Ticks), bar_of(P, Ticks); repair_of(R, P, Size, Sound), where repairs that sound
alike share a Sound; placed(R, P, I, Offset, Ticks), edited(R, I, Kind), ends(R, Offset); item(P, I, note or rest);
weight(Name, Weight), bound(Name, Value)."""
outputs = """
A kind of evidence derives cue(R, Name, Instance), reason(R, Order, Message), and proved(R) if that alone shows a mistake,
or objection(P, Message) against all repairs. Read back are cost(R, Cost), accepted(R), refused(P, Message) and widen(P)."""

[messages]
smallest = "no smaller change adds up"
adds_up = "it adds up"
rivals = "nothing decides between the best repairs"
far_fetched = "too little speaks for any repair; a note may be missing"
no_repair = "no small repair makes it add up"
too_many = "it has {0} notes and rests, which is too many to search"
single_edits = "there are so many ways to mend it that only single changes were tried"
*%

#defined tied_on/1. #defined repair_of/4. #defined placed/5. #defined edited/3. #defined ends/2. #defined item/3.

cost(R, Each * Size + Evidence) :-
    repair_of(R, _, Size, _), weight(size, Each),
    Evidence = #sum { Weight, Name, Instance : cue(R, Name, Instance), weight(Name, Weight) }.
least(P, Least) :- problem(P, _), Least = #min { Cost : cost(R, Cost), repair_of(R, P, _, _) }.
best(P, R, Sound) :- least(P, Cost), repair_of(R, P, _, Sound), cost(R, Cost).

tie(P) :- best(P, _, Sound), best(P, _, Other), Sound < Other.
% Some cues choose among repairs, and yet are too common in sound music to cast doubt on one.
faint(alone; syncopated; out_of_proportion; new_cell; rare_cell).
costly(P) :-
    best(P, R, _), cost(R, Cost), bound(convincing, Most),
    #sum { Weight, Name, Instance : cue(R, Name, Instance), faint(Name), weight(Name, Weight) } < Cost - Most.
accepted(R) :- best(P, R, _), not tie(P), not costly(P), problem(P, broken).
accepted(R) :- best(P, R, _), not tie(P), not costly(P), proved(R).

refused(P, no_repair) :- problem(P, broken), not best(P, _, _).
refused(P, Message) :- problem(P, broken), costly(P), objection(P, Message).
refused(P, far_fetched) :- problem(P, broken), costly(P), not objection(P, _).
% Larger repairs are worth a search where the small ones fail, unless it is known why they do.
widen(P) :- refused(P, far_fetched).
refused(P, rivals) :- problem(P, broken), tie(P), not costly(P).

fewest(P, Fewest) :- problem(P, _), Fewest = #min { Size : repair_of(_, P, Size, _) }.
reason(R, 9, smallest) :- repair_of(R, P, Size, _), fewest(P, Size).
explained(R) :- cue(R, Name, _), weight(Name, Weight), Weight < 0.
reason(R, 9, adds_up) :- repair_of(R, P, Size, _), not fewest(P, Size), not explained(R).
