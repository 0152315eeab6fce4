%*
name = "players"
alias = "shared-staff"
kind = "voice-sharing"
summary = "Several players read one staff, and each gets a complete part."
what = """
Players divide the heads of a stem from the top down, and all play a single line unless "1." or "2." gives it to one.
It applies by itself to a part of one staff whose name or words show several players. Give a count to say so of
another staff, or 1 to turn it off."""
example = "[a 2] C5^ | C5+E5^ | [2.] G4_ | r | E5^ C5_"
parameters.count = { default = 2, summary = "The number of players." }
messages.unmarked = "a single line has no 'a 2' or '1.', so all players take it"
*%

% The staff is cut into passages, numbered in order, wherever its texture changes or an instruction stands.
#defined passage/1. #defined lasts/2.  % lasts(Passage, Onsets)
#defined texture/5.      % texture(Passage, Kind, Above, Heads, Below): Heads on a stem (0: a rest), and those around it
#defined rests_around/4. % rests_around(Passage, Kind, Above, Below)
#defined single/2.       % single(Passage, Kind): no other symbol shares the staff with it, or with its beam
#defined instruction/2.  % instruction(Passage, together(N) or divide(N) or unison or only(N))
#defined named_for/2.    % named_for(Players, First), as "Horns 3, 4" is for (2, 3) and "Horns" for (0, 1)
#defined told/2.         % told(Passage, Players), by the user
#defined one_staff/0. #defined sung/0.

% A single player's part that was cut from a shared staff often keeps its "a 2". Verses and movements have numbers too.
one_player :- named_for(1, _), not divided(_).
shown(N) :- named_for(N, _).
shown(N) :- named_for(0, _), N = 2..4, in_parts(N, Often), in_parts(2, All), Often > 0, 10 * Often >= All.
shown(N) :- instruction(_, together(N)), not one_player.
shown(N) :- instruction(_, divide(N)).
shown(2) :- instruction(_, only(1)), instruction(_, only(2)), not instruction(_, only(3)), divided(_), not sung, not named_for(1, _).
players(P, N) :- told(P, N).
players(P, N) :- passage(P), not told(P, _), one_staff, N = #max { M : shown(M) }, N > 1.

% A plural name leaves the number to the page, where a stray cue note must not add a player.
in_parts(N, Sum) :- N = 2..4, Sum = #sum { Onsets, P : lasts(P, Onsets), texture(P, _, Above, Heads, Below), Above + Heads + Below >= N }.

% "3." on the staff of horns 3 and 4 is its first player.
first_player(First) :- named_for(_, First).
first_player(1) :- not named_for(_, _).
given_to(P, Player) :- instruction(P, only(N)), first_player(First), Player = N - First + 1, players(P, All), 0 < Player <= All.

% A solo lasts until the next instruction, or until the players are seen to play together.
divided(P) :- texture(P, _, Above, Heads, Below), Above + Heads + Below > 1.
solo(P, Player) :- given_to(P, Player).
solo(P + 1, Player) :- solo(P, Player), not divided(P), passage(P + 1), not instruction(P + 1, _).

% plays(Passage, Kind, Player, Head), with heads counted from the top. A rest counts as one.
plays(P, K, 1..N, 1) :- single(P, K), texture(P, K, _, 0, _), players(P, N).
plays(P, K, Player, 1) :- single(P, K), texture(P, K, _, 1, _), solo(P, Player).
plays(P, K, 1..N, 1) :- single(P, K), texture(P, K, _, 1, _), players(P, N), not solo(P, _).

% A section of strings splits its chords from "div." to "unis."; its other chords are double stops, which all play.
divisi(P) :- instruction(P, divide(_)).
divisi(P + 1) :- divisi(P), passage(P + 1), not instruction(P + 1, unison).
section :- instruction(_, divide(_)).
double_stops(P) :- section, passage(P), not divisi(P), not told(P, _).
plays(P, K, 1..N, 1..Heads) :- double_stops(P), single(P, K), texture(P, K, _, Heads, _), Heads > 1, players(P, N).

% With more heads than players the last takes the rest; with fewer, they spread evenly and the lowest is doubled first.
chord(P, K, Heads, N) :- single(P, K), texture(P, K, _, Heads, _), Heads > 1, players(P, N), not double_stops(P).
plays(P, K, H, H) :- chord(P, K, Heads, N), Heads > N, H = 1..N.
plays(P, K, N, N + 1..Heads) :- chord(P, K, Heads, N).
spread(P, K, 0, Heads, Heads) :- chord(P, K, Heads, _).
plays(P, K, Player, Head) :-
    spread(P, K, Before, Own, All), players(P, N), 1 < All <= N, Player = 1..N,
    Head = (Player * All + N - 1) / N - Before, 0 < Head <= Own.

% On separate stems two players keep their voices. More spread over the heads and rests in the same way.
room(0, 1).
room(Heads, Heads) :- texture(_, _, _, Heads, _), Heads > 0.
spread(P, K, Above + RestsAbove, Own, Above + RestsAbove + Own + RestsBelow + Below) :-
    texture(P, K, Above, Heads, Below), rests_around(P, K, RestsAbove, RestsBelow), room(Heads, Own),
    not single(P, K), not players(P, 2).

settled(P) :- instruction(P, _).
settled(P + 1) :- divided(P).
settled(P + 1) :- settled(P), passage(P + 1).
unmarked(P) :- single(P, K), texture(P, K, _, 1, _), players(P, N), N > 1, not settled(P), not told(P, _), not section.
