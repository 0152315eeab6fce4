%*
name = "duplex"
alias = "two-stem-directions"
kind = "voice-strategy"
role = "stems"
summary = "Up-stemmed voices come before down-stemmed ones, and a voice changes group only by taking the other stem."
example = "C5^ G4_ | G4^ C5_"

[messages]
stems_not_visible = "the nominally up-stemmed voices are not visible; declare the voices in two lists, as in \"1. / 2.\""
*%

group(Head, Stem) :- stem_at(Head, _Start, Stem), Stem != none.

% A stemless head with a leading line stays in the group of its voice.
stemless(Head, Pos) :- stem_at(Head, Pos, none).
group(To, Group) :- stemless(To, _), lead(From, To), group(From, Group).

% The others need an up-stemmed voice each, after the up-stemmed heads and the stemless ones sorted before them.
unled(Head, Pos) :- stemless(Head, Pos), not led(Head).
needs(Head, Pos, 1) :- unled(Head, Pos), notated(Pos, 1).
needs(Head, Pos, Count) :-
    unled(Head, Pos), sort_key(Head, Pos, Key),
    Count = #count { Other : stem_at(Other, Pos, up), not led(Other);
                     Other : unled(Other, Pos), sort_key(Other, Pos, Earlier), Earlier <= Key }.

% They join the up list as far as there are such voices. This is counted from both ends, so that grounding need not
% wait for what is false.
parted(Pos, Up) :- opens(Pos), clear(Pos), list(Pos, up, Up), list(Pos, down, Down), notated(Pos, Up + Down).
free_voice(Pos, Last) :- unled(_, Pos), ends(Last, Pos), not leading(Last), not cut(Pos), not parted(Pos, _).
needs_of(Head, Pos, Count, Free) :-
    needs(Head, Pos, Count), free_voice(Pos, _), Free = #count { Last : free_voice(Pos, Last) }.
free_in(Pos, Group, Last) :- free_voice(Pos, Last), group(Last, Group).
group(Head, up) :- needs_of(Head, Pos, Count, _), #count { Last : free_in(Pos, up, Last) } >= Count.
group(Head, down) :- needs_of(Head, Pos, Count, Free), Count > Free.
group(Head, down) :- needs_of(Head, Pos, Count, Free), #count { Last : free_in(Pos, down, Last) } > Free - Count.

% Where a segment opens, a declaration in two lists says how many there are.
group(Head, up) :- needs(Head, Pos, Count), parted(Pos, Up), Count <= Up.
group(Head, down) :- needs(Head, Pos, Count), parted(Pos, Up), Count > Up.

% Without one, all is well if the segment has one stem direction.
undeclared(Head, Pos) :- cut(Pos), unled(Head, Pos), not parted(Pos, _).
in_segment(Pos, Pos) :- undeclared(_, Pos).
in_segment(Start, Pos + 1) :- in_segment(Start, Pos), position(Pos + 1, _, _, _), not cut(Pos + 1).
has_stem(Start, Stem) :- in_segment(Start, Pos), stem_at(Any, Pos, Stem).
has_stem(Pos, Stem) :- undeclared(_, Pos), held(Head, Pos), stem_at(Head, _Start, Stem).
group(Head, up) :- undeclared(Head, Pos), not has_stem(Pos, down).
group(Head, down) :- undeclared(Head, Pos), has_stem(Pos, down), not has_stem(Pos, up).

% Otherwise the paper gives up. To read on, a head joins a stem that it lies beyond, or else its half of the chord.
unclear(Head, Pos, Height) :- undeclared(Head, Pos), has_stem(Pos, up), has_stem(Pos, down), height_of(Head, Height).
beside(Pos, Other, Stem, Height) :-
    unclear(_, Pos, _), stem_at(Other, Pos, Stem), height_of(Other, Height).
beside(Pos, Other, Stem, Height) :-
    unclear(_, Pos, _), held(Other, Pos), stem_at(Other, _Start, Stem), height_of(Other, Height).
over_up(Head) :- unclear(Head, Pos, Height), beside(Pos, _, up, Lower), Lower < Height.
under_down(Head) :- unclear(Head, Pos, Height), beside(Pos, _, down, Higher), Higher > Height.
upper_half(Head) :-
    unclear(Head, Pos, Height), voices_at(Pos, Count),
    #count { Other : beside(Pos, Other, up, _);
             Other : beside(Pos, Other, none, Higher), (-Higher, Other) < (-Height, Head) } < (Count + 1) / 2.
guessed_up(Head) :- over_up(Head), not under_down(Head).
guessed_up(Head) :- upper_half(Head), not under_down(Head).
guessed_up(Head) :- upper_half(Head), over_up(Head).
group(Head, up) :- guessed_up(Head).
group(Head, down) :- unclear(Head, _, _), not guessed_up(Head).

hidden_stems(Pos) :- unclear(_, Pos, _), voices_at(Pos, Count), Count > 1.
remark(error, Pos, stems_not_visible, none) :- hidden_stems(Pos), opening(Pos).
remark(warning, Pos, stems_not_visible, none) :- hidden_stems(Pos), not opening(Pos).
