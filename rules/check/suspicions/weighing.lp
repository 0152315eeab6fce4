%*
name = "weighing-clues"
kind = "library"
summary = "From the clues for and against a correction to one ranked finding."
*%

% A check names itself in `suspicion`, and offers
%   clue(Note, Claim, Kind, Weight, Message)   a reason to make the correction Claim
%   besides(Note, Claim, Reason, Weight)       what adds to that or takes from it, and proves nothing alone
%   stands(Note, Part, Time)
%   shown_by(Note, Claim, Kind, at(Witness, Part, Time))
%   usual(Kind, Rate)                          at so many in 1,000 heads, the clue is half a habit and counts half
%   consequence(Note)                          its fault follows from one that is reported earlier
#defined besides/4. #defined shown_by/4. #defined usual/2. #defined consequence/1.

% A few bars show no habit, so each score is taken as somewhat longer than it is.
heads(Heads + 500) :- Heads = #sum { Count, Part, Midi : part_pitch(Part, Midi, _, _, Count) }.
percent(Kind, 100 * Allowed / (Allowed + Count - 1)) :-
    usual(Kind, Rate), heads(Heads), Allowed = Rate * Heads / 1000 + 1, Count = #count { Note : clue(Note, _, Kind, _, _) }, Count > 0.
worth(Note, Claim, Kind, Weight * Percent / 100, Message) :- clue(Note, Claim, Kind, Weight, Message), percent(Kind, Percent).
worth(Note, Claim, Kind, Weight, Message) :- clue(Note, Claim, Kind, Weight, Message), not usual(Kind, _).

% Each kind counts once, at its best.
counted(Note, Claim, Kind, Weight, Message) :-
    worth(Note, Claim, Kind, _, _), (Weight, Message) = #max { (Each, Says) : worth(Note, Claim, Kind, Each, Says) }, Weight > 0.
total(Note, Claim, Total) :-
    counted(Note, Claim, _, _, _),
    Total = #sum { Weight, Kind : counted(Note, Claim, Kind, Weight, _); Weight, Reason : besides(Note, Claim, Reason, Weight) }.
% Ranks approach 100 and never reach it.
ranked(Note, Claim, Total) :- total(Note, Claim, Total), Total > 0, Total <= 70.
ranked(Note, Claim, 100 - 900 / (Total - 40)) :- total(Note, Claim, Total), Total > 70.
likely(Note, Claim, Rank) :- ranked(Note, Claim, Rank), suspicion(Rule), parameter(Rule, least, Least), Rank >= Least, not hidden(Note).
best(Note, Claim, Rank) :- likely(Note, _, _), (Rank, Claim) = #max { (Each, What) : likely(Note, What, Each) }.

% Of two notes that accuse each other, or that stand together and want the same, only the likelier is reported.
standing(Note, Claim, Part, Time, (Rank, Time, Note)) :- best(Note, Claim, Rank), stands(Note, Part, Time).
accuses(Other, Own) :- standing(Note, Claim, _, _, Own), shown_by(Note, Claim, _, at(Other, _, _)).
beaten(Own) :- accuses(Other, Own), standing(Other, _, _, _, Higher), Own < Higher.
beaten(Own) :- standing(_, Claim, Part, Time, Own), standing(_, Claim, Part, Time, Higher), Own < Higher.
outranked(Note) :- beaten((_, _, Note)).
reported(Note, Claim, Rank) :- best(Note, Claim, Rank), not outranked(Note), not consequence(Note).

leading(Note, Claim, Kind, Message) :-
    reported(Note, Claim, _), (_, Kind, Message) = #max { (Weight, Each, Says) : counted(Note, Claim, Each, Weight, Says) }.
finding(Rule, Part, Time, Message, Note) :- leading(Note, _, _, Message), stands(Note, Part, Time), suspicion(Rule).
finding_rank(Rule, Note, Rank) :- reported(Note, _, Rank), suspicion(Rule).
finding_evidence(Rule, Note, Part, Time, Witness) :-
    leading(Note, Claim, Kind, _), shown_by(Note, Claim, Kind, at(Witness, Part, Time)), suspicion(Rule).
