%*
name = "staff-counting"
kind = "library"
summary = "How many voices are active at each position, how many each rest stands for, and where a segment starts."
imports = ["staff-input"]

[messages]
segment = "a new segment starts: the number of voices changes from {0} to {1}"
heads_differ = "the numbers of expected and notated heads differ: {0} expected, {1} notated"
initial_declaration = "error in the initial voice declaration: {0} declared, {1} notated"
*%

declaration(Pos, Length) :- list(Pos, _, _), Length = #sum { Each, Side : list(Pos, Side, Each) }.
one_sided(Pos, up) :- list(Pos, up, _), not list(Pos, down, _).
one_sided(Pos, down) :- list(Pos, down, _), not list(Pos, up, _).

% After "a 2", and until voices are named again, a note that sounds alone belongs to both.
unison(Pos, Count) :- together(Pos, Count).
unison(Pos + 1, Count) :-
    unison(Pos, Count), position(Pos + 1, _, _, _),
    not together(Pos + 1, _), not list(Pos + 1, _, _), not opening(Pos + 1).
may_share(Head, Pos, End) :- lone_note(Head, Pos, End), unison(Pos, _).

% Where no voice is held, words may say how many there are.
listed_count(Pos, Length) :-
    declaration(Pos, Length), position(Pos, Starting, _, 0), Length >= Starting, not one_sided(Pos, _).
stated(Pos, Count) :- listed_count(Pos, Count).
stated(Pos, Count) :- unison(Pos, Count), clear(Pos), not listed_count(Pos, _).
stated(Pos, Count) :- titled(Pos, Count), clear(Pos), not listed_count(Pos, _), not unison(Pos, _).

% The active voices are those whose last event ends here. A shared symbol sets several free.
sharer_ends(End, Number, Head) :-
    may_share(Head, _, End), position(End, _, _, _),
    Number = #count { Other : may_share(Other, _, End), Other <= Head }.
sharers_ending(End, Count) :- sharer_ends(End, 1, _), Count = #count { Head : may_share(Head, _, End) }.
set_free(Pos, 0, Ending) :- sharers_ending(Pos, _), position(Pos, _, Ending, _).
set_free(Pos, Number, Count + More) :-
    set_free(Pos, Number - 1, Count), sharer_ends(Pos, Number, Head), stands_for_more(Head, More).
active(Pos, Count) :- set_free(Pos, Number, Count), sharers_ending(Pos, Number).
active(Pos, Ending) :- position(Pos, _, Ending, _), not sharers_ending(Pos, _).

% The voices that lack a symbol of their own go to those that may be shared: as the user wishes, else to the top one.
sharer(Pos, 1, Head) :- may_share(Head, Pos, _), position(Pos, 1, _, _).
sharer(Pos, Number, Head) :-
    may_share(Head, Pos, _), symbol(Head, Pos, Place),
    Number = #count { Other : may_share(Other, Pos, _), symbol(Other, Pos, Higher), Higher <= Place }.
due(Pos, Count) :- sharer(Pos, 1, _), stated(Pos, Count).
due(Pos, Count) :- sharer(Pos, 1, _), active(Pos, Count), not stated(Pos, _).
lacking(Pos, Count - Starting) :-
    due(Pos, Count), position(Pos, Starting, _, _), max_voices(Most), Starting < Count, Count <= Most.
lacking(Pos, 0) :- due(Pos, Count), max_voices(Most), Count > Most.
lacking(Pos, 0) :- due(Pos, Count), position(Pos, Starting, _, _), Count <= Starting.

wished(Pos, More) :-
    wish(Pos, Last, _), not wish(Pos, Last + 1, _), sharer(Pos, Last, _), not sharer(Pos, Last + 1, _),
    More = #sum { Voices - 1, Number : wish(Pos, Number, Voices) }.
to_the_top(Pos, More) :- lacking(Pos, More), not wished(Pos, More).
stands_for_more(Head, Voices - 1) :-
    lacking(Pos, More), wished(Pos, More), wish(Pos, Number, Voices), sharer(Pos, Number, Head).
stands_for_more(Head, More) :- to_the_top(Pos, More), sharer(Pos, 1, Head).
stands_for_more(Head, 0) :- to_the_top(Pos, _), sharer(Pos, Number, Head), Number > 1.

% From here on a shared symbol is one head for each of its voices. The numbers after its own are kept free for that.
head(Head + (1 .. More), Pos, End, Stem, Height, X) :-
    stands_for_more(Head, More), More > 0, head(Head, Pos, End, Stem, Height, X).
notated(Pos, Starting + More) :- lacking(Pos, More), position(Pos, Starting, _, _).
notated(Pos, Starting) :- position(Pos, Starting, _, _), not lacking(Pos, _).

% Where heads and active voices differ in number, the staff is cut, and read afresh.
cut(Pos) :- notated(Pos, Heads), not active(Pos, Heads).
voices_at(Pos, Count) :- cut(Pos), notated(Pos, Heads), Held = #count { Head : held(Head, Pos) }, Count = Heads + Held.
names_all(Pos) :- voices_at(Pos, Count), declaration(Pos, Count), not one_sided(Pos, _).

% A cut is an error if it goes through a note, or if the number of voices was promised.
promised(Pos + 1) :- names_all(Pos), voices_at(Pos, Count), Count > 1.
promised(Pos + 1) :- promised(Pos), position(Pos, _, _, _), not cut(Pos).
unforeseen(Pos) :- cut(Pos), not opening(Pos), not names_all(Pos), not together(Pos, _).
mismatch(Pos) :- unforeseen(Pos), not clear(Pos), not filtered(Pos).
mismatch(Pos) :- unforeseen(Pos), promised(Pos), not filtered(Pos).
mismatch(Pos) :- unforeseen(Pos), titled(Pos, Count), not voices_at(Pos, Count).
mismatch(Pos) :- unforeseen(Pos), fixed_count.

remark(error, Pos, heads_differ(Active, Heads), none) :- mismatch(Pos), active(Pos, Active), notated(Pos, Heads).
remark(info, Pos, segment(Count - Heads + Active, Count), none) :-
    cut(Pos), not opening(Pos), not mismatch(Pos), voices_at(Pos, Count), active(Pos, Active), notated(Pos, Heads).
remark(error, Pos, initial_declaration(Length, Count), none) :-
    opening(Pos), declaration(Pos, Length), voices_at(Pos, Count), not names_all(Pos).
remark(error, Pos, initial_declaration(Stated, Count), none) :-
    opening(Pos), titled(Pos, Stated), voices_at(Pos, Count), Stated != Count, not declaration(Pos, _).
