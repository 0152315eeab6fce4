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
ahead(Head, Held) :- enters(Head, Pos, up), lasts(Held, Pos, down).
ahead(Held, Head) :- enters(Head, Pos, down), lasts(Held, Pos, up).
meets(Head, Held, Pos, Group) :- enters(Head, Pos, Group), lasts(Held, Pos, Group).

% The places of the active voices are refilled in the order of the new heads. So the third head is ahead of a held
% one if three active voices were. This is counted from both ends, so that grounding need not wait for what is false.
refills(Head, Held, Pos, Number, Count) :-
    meets(Head, Held, Pos, Group), not on_top(Head, Held), number(Head, Pos, Number), active(Pos, Count).
ahead(Head, Held) :-
    refills(Head, Held, Pos, Number, Count), #count { Last : ahead(Last, Held), ends(Last, Pos) } >= Number.
ahead(Held, Head) :-
    refills(Head, Held, Pos, Number, Count), #count { Last : ahead(Held, Last), ends(Last, Pos) } > Count - Number.

% At a cut, the first heads of a group go ahead as far as they lie above all its held ones.
below_held(Head, Pos, Group) :-
    cut(Pos), meets(Head, Held, Pos, Group), height_of(Head, Height), height_of(Held, Level),
    Height <= Level.
below_held(Later, Pos, Group) :- below_held(Head, Pos, Group), precedes(Head, Later), enters(Later, Pos, Group).
on_top(Head, Held) :- cut(Pos), meets(Head, Held, Pos, Group), not below_held(Head, Pos, Group).
ahead(Head, Held) :- on_top(Head, Held).

goes_before(Last, Other, Pos) :- ahead(Last, Other), free(Last, Pos), free(Other, Pos).
