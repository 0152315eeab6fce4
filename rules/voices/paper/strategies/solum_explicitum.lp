%*
name = "solumExplicitum"
alias = "nominal-order"
kind = "voice-strategy"
role = "order"
summary = "Passing a held note does not change the voice order; only lines, declarations and stems do."
imports = ["staff-assignment"]
example = "E5^ C5^2 | A4^ | D5^ B4^"
*%

% The order is kept as ahead(Head, Other) for heads that sound together. It cannot change while both last.
ahead(Head, Other) :- precedes(Head, Other).

% Up-stemmed voices are ahead of down-stemmed ones.
meets(Head, Held, Pos, Group, Other) :- held(Held, Pos), head(Head, Pos, _, _, _, _), group(Head, Group), group(Held, Other).
ahead(Head, Held) :- meets(Head, Held, _, up, down).
ahead(Held, Head) :- meets(Head, Held, _, down, up).

% The places of the active voices are refilled in the order of the new heads. So the third head is ahead of a held
% one if three active voices were. This is counted from both ends, so that grounding need not wait for what is false.
refills(Head, Held, Pos, Number, Count) :-
    meets(Head, Held, Pos, Group, Group), not on_top(Head, Held), number(Head, Pos, Number), active(Pos, Count).
ahead(Head, Held) :-
    refills(Head, Held, Pos, Number, _), #count { Last : ahead(Last, Held), head(Last, _, Pos, _, _, _) } >= Number.
ahead(Held, Head) :-
    refills(Head, Held, Pos, Number, Count), #count { Last : ahead(Held, Last), head(Last, _, Pos, _, _, _) } > Count - Number.

% At a cut, the first heads of a group go ahead as far as they lie above all its held ones.
below_held(Head, Group) :-
    cut(Pos), meets(Head, Held, Pos, Group, Group), head(Head, _, _, _, Height, _), head(Held, _, _, _, Level, _),
    Height <= Level.
below_held(Later, Group) :- below_held(Head, Group), precedes(Head, Later), group(Later, Group).
on_top(Head, Held) :- cut(Pos), meets(Head, Held, Pos, Group, Group), not below_held(Head, Group).
ahead(Head, Held) :- on_top(Head, Held).

last_head(Head, Pos) :- several_active(Pos), head(Head, _, Pos, _, _, _), not leading(Head).
turn(Head, Pos, Before + 1) :- last_head(Head, Pos), Before = #count { Other : last_head(Other, Pos), ahead(Other, Head) }.
