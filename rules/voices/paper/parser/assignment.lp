%*
name = "staff-assignment"
kind = "library"
summary = "The sorted heads go to the free active voices, in the current voice order or as declared."
imports = ["staff-leads", "staff-declarations"]
inputs = "group(Head, up or down), sort_key(Head, Pos, Key), goes_before(Last, Other, Pos)"
outputs = "voice(Head, Voice), ornament_of(Grace, Head)"
*%

% The up list comes before the down list. The heads of a position are numbered from 1, with and without the led ones.
tier(up, 0; down, 1).
% Joins go through the position: one on the group alone would pair all heads.
enters(Head, Pos, Group) :- starts(Head, Pos), not clear(Pos), group(Head, Group).
lasts(Held, Pos, Group) :- held(Held, Pos), group(Held, Group).
several(Pos) :- notated(Pos, Count), Count > 1.
sorted(Head, Pos, (Tier, Key)) :- sort_key(Head, Pos, Key), group(Head, Group), tier(Group, Tier).
precedes(Head, Other) :- sorted(Head, Pos, Key), sorted(Other, Pos, Later), Key < Later.
comes_after(Head, Pos, 1) :- precedes(Other, Head), starts(Head, Pos).
comes_after(Head, Pos, Before + 1) :- comes_after(Other, Pos, Before), precedes(Other, Head).
number(Head, Pos, 1) :- starts(Head, Pos), not comes_after(Head, Pos, 1).
number(Head, Pos, Before + 1) :- comes_after(Head, Pos, Before), not comes_after(Head, Pos, Before + 1).
free_number(Head, Pos, Number) :- number(Head, Pos, Number), not lead_at(Pos).
free_number(Head, Pos, Number - Led) :-
    lead_at(Pos), number(Head, Pos, Number), not led(Head), Led = #count { Other : precedes(Other, Head), led(Other) }.

% The free voices, known by their last heads, take turns in the current voice order.
free(Last, Pos) :- ends(Last, Pos), not leading(Last).
waits_for(Last, Pos, 1) :- goes_before(Other, Last, Pos).
waits_for(Last, Pos, Before + 1) :- waits_for(Other, Pos, Before), goes_before(Other, Last, Pos).
turn(Last, Pos, 1) :- free(Last, Pos), not waits_for(Last, Pos, 1).
turn(Last, Pos, Before + 1) :- waits_for(Last, Pos, Before), not waits_for(Last, Pos, Before + 1).

% Each head continues the voice of an earlier one.
continues(To, From) :- lead(From, To).
continues(Head, Last) :- free_number(Head, Pos, Number), turn(Last, Pos, Number), not opens(Pos), not redeclared(Pos).
voice(Head, Voice) :- continues(Head, Last), voice(Last, Voice).
voice(Head, Voice) :- declared_turn(Voice, Pos, Number), free_number(Head, Pos, Number).

% Where a segment opens, the declared names, or else v1, v2, ..., go to the heads in turn. Held and led heads keep
% theirs.
named_anew(Pos) :- names_all(Pos).
named_anew(Pos) :- opens(Pos), not cut(Pos).
offered(Pos, Place, Voice) :- named_anew(Pos), declared(Pos, Place, Voice).
offered(Pos, Voice, Voice) :- voices_at(Pos, Count), not named_anew(Pos), not resumed(Pos), Voice = 1 .. Count.
voice(Head, Voice) :- carried(Head, Voice).

keeps_name(Pos, Head) :- opens(Pos), held(Head, Pos).
keeps_name(Pos, From) :- opens(Pos), ends(From, Pos), leading(From).
names_kept(Pos, Count) :- keeps_name(Pos, _), Count = #count { Head : keeps_name(Pos, Head) }.
voice(Head, Voice) :- opens(Pos), not names_kept(Pos, _), number(Head, Pos, Number), offered(Pos, Number, Voice).

kept(Pos, Voice) :- keeps_name(Pos, Head), voice(Head, Voice).
unused(Pos, Place) :-
    offered(Pos, Place, Voice), names_kept(Pos, Count), #count { Other : kept(Pos, Other), Other != Voice } >= Count.
offer(Pos, 1, 1) :- names_kept(Pos, _).
offer(Pos, Place + 1, Number) :- offer(Pos, Place, Number), offered(Pos, Place, Voice), kept(Pos, Voice).
offer(Pos, Place + 1, Number + 1) :- offer(Pos, Place, Number), unused(Pos, Place).
voice(Head, Voice) :-
    offer(Pos, Place, Number), unused(Pos, Place), offered(Pos, Place, Voice), free_number(Head, Pos, Number).

% The paper has no grace notes. One goes with the nearest head of its position.
host(Grace, |Height - Near|, Head) :- ornament(Grace, Pos, Height), starts(Head, Pos), height_of(Head, Near).
ornament_of(Grace, Head) :-
    host(Grace, Distance, Head), #count { Other : host(Grace, Less, Other), (Less, Other) < (Distance, Head) } = 0.
