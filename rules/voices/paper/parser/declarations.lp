%*
name = "staff-declarations"
kind = "library"
summary = "Re-declarations of the voice order: their effect, which of the 24 kinds each is, and their errors."
imports = ["staff-leads"]

[messages]
changing_declaration = "a declaration of kind {0}{1}α changes the voice order"
confirming_declaration = "a declaration of kind {0}{1}β confirms the voice order"
declaration_length = "the voice declaration has the wrong length: {0} named, {1} active"
voice_not_active = "the declaration names {0}, which is not active here"
voice_enters = "the declaration names {0}, which was not active; a new segment starts"
declaration_contradicts = "the declaration puts {0} above {1}, which contradicts a held note or a leading line"
*%

% Whom a declaration may address: all voices (A), those with a head here (B), or the active ones (C).
addressed(Pos, ("A"; "B"; "C"), Head) :- declaration(Pos, _), starts(Head, Pos).
addressed(Pos, "B", Head) :- tied_at(Head, Pos).
addressed(Pos, "A", Head) :- declaration(Pos, _), held(Head, Pos).
in_group(Pos, Target, Group, Head) :- addressed(Pos, Target, Head), group(Head, Group).
size(Pos, Target, Group, Count) :-
    addressed(Pos, Target, _), Group = (up; down), Count = #count { Head : in_group(Pos, Target, Group, Head) }.

% Its format shows in its place and length: one list (a), two (b), the up-stemmed only (c), the down-stemmed only (d).
only_for(Pos, Side) :- one_sided(Pos, Side).
only_for(Pos, up) :- list(Pos, single, _), not placed(Pos, below).
only_for(Pos, down) :- list(Pos, single, _), not placed(Pos, above).
fits(Pos, "a", Target) :- list(Pos, single, Up + Down), size(Pos, Target, up, Up), size(Pos, Target, down, Down).
fits(Pos, "b", Target) :-
    list(Pos, up, Up), list(Pos, down, Down), size(Pos, Target, up, Up), size(Pos, Target, down, Down).
fits(Pos, "c", Target) :- only_for(Pos, up), declaration(Pos, Length), size(Pos, Target, up, Length).
fits(Pos, "d", Target) :- only_for(Pos, down), declaration(Pos, Length), size(Pos, Target, down, Length).
redeclared(Pos) :- fits(Pos, _, _), not opens(Pos).

% The free voices take their turns as listed. Those left out follow in their own order, or go first if the list is for
% the down-stemmed. A turn is counted from both ends, so that grounding need not wait for what is false.
for_the_lower(Pos) :- fits(Pos, "d", _), not fits(Pos, "c", _).
waiting(Pos, Voice, Number) :- redeclared(Pos), turn(Last, Pos, Number), voice(Last, Voice).
queued(Pos, Voice, (1, Place)) :- waiting(Pos, Voice, _), declared(Pos, Place, Voice).
queued(Pos, Voice, (0, Number)) :- waiting(Pos, Voice, Number), not declared(Pos, _, Voice), for_the_lower(Pos).
queued(Pos, Voice, (2, Number)) :- waiting(Pos, Voice, Number), not declared(Pos, _, Voice), not for_the_lower(Pos).
free_voices(Pos, Count) :- redeclared(Pos), Count = #count { Last : turn(Last, Pos, _) }.
declared_turn(Voice, Pos, Number) :-
    queued(Pos, Voice, Key), free_voices(Pos, Count), Number = 1 .. Count,
    #count { Other : queued(Pos, Other, Earlier), Earlier < Key } >= Number - 1,
    #count { Other : queued(Pos, Other, Later), Later > Key } >= Count - Number.

% The names bear out a reading if they are those of the heads that it addresses. This tells cA from aB and the like.
covers("a", (up; down)). covers("b", (up; down)). covers("c", up). covers("d", down).
meant(Pos, Format, Target, Voice) :-
    fits(Pos, Format, Target), covers(Format, Group), in_group(Pos, Target, Group, Head), voice(Head, Voice).
stray(Pos, Format, Target, Voice) :-
    fits(Pos, Format, Target), declared(Pos, _, Voice), not meant(Pos, Format, Target, Voice).

% Of the readings with the fewest stray names, the plainest is taken.
plainness("A", 0; "C", 1; "B", 2).
reading(Pos, Format, Target, (Strays, Format, Rank)) :-
    fits(Pos, Format, Target), plainness(Target, Rank), Strays = #count { Voice : stray(Pos, Format, Target, Voice) }.
read_as(Pos, Format, Target) :-
    reading(Pos, Format, Target, Key), #count { Better : reading(Pos, _, _, Better), Better < Key } = 0.

% A confirming declaration could be erased: every head would go to the same voice.
changes(Pos) :- declaration(Pos, _), cut(Pos).
changes(Pos) :-
    declaration(Pos, _), free_number(Head, Pos, Number), turn(Last, Pos, Number), voice(Last, Voice),
    not voice(Head, Voice).
declaration_kind(Pos, Format, Target, changing) :- read_as(Pos, Format, Target), changes(Pos).
declaration_kind(Pos, Format, Target, confirming) :- read_as(Pos, Format, Target), not changes(Pos).

% A held or led voice stays where it is, so the list must agree with its height. At equal height either order will do.
stays(Pos, Head) :- declaration(Pos, _), held(Head, Pos).
stays(Pos, Head) :- addressed(Pos, "C", Head), led(Head).
stands(Pos, Place, Voice, Head, (Tier, -Height)) :-
    read_as(Pos, _, _), addressed(Pos, "A", Head), voice(Head, Voice), declared(Pos, Place, Voice),
    group(Head, Group), tier(Group, Tier), height_of(Head, Height).
inverted(Pos, Voice, Other, (Head; Next)) :-
    stands(Pos, Place, Voice, Head, Level), stands(Pos, Later, Other, Next, Higher), Place < Later, Higher < Level.

was_active(Pos, Voice) :- declaration(Pos, _), ends(Last, Pos), voice(Last, Voice).
misfit(Pos) :- declaration(Pos, _), not fits(Pos, _, _).
misfit(Pos) :- declaration(Pos, _), cut(Pos), not names_all(Pos).

remark(info, Pos, changing_declaration(Format, Target), none) :-
    declaration_kind(Pos, Format, Target, changing), not opening(Pos), not misfit(Pos).
remark(info, Pos, confirming_declaration(Format, Target), none) :- declaration_kind(Pos, Format, Target, confirming).
remark(error, Pos, declaration_length(Length, Heads), none) :-
    misfit(Pos), declaration(Pos, Length), notated(Pos, Heads), not opening(Pos).
remark(error, Pos, initial_declaration(Up, Heads), none) :-
    misfit(Pos), opening(Pos), names_all(Pos), list(Pos, up, Up), size(Pos, "A", up, Heads).
remark(error, Pos, voice_not_active(name(Voice)), none) :-
    read_as(Pos, Format, Target), stray(Pos, Format, Target, Voice), not misfit(Pos).
remark(warning, Pos, voice_enters(name(Voice)), none) :-
    opens(Pos), not cut(Pos), declared(Pos, _, Voice), declared(Pos, 2, _), not was_active(Pos, Voice).
remark(error, Pos, declaration_contradicts(name(Voice), name(Other)), none) :-
    inverted(Pos, Voice, Other, Head), stays(Pos, Head).
