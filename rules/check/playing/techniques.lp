%*
name = "techniques"
kind = "library"
summary = "The ways of playing that one word asks for and another takes back."
*%

% The topic, the value that departs from the usual, the usual one, and the words for both.
technique(bowing, pizzicato, arco, "pizz.", "arco").
technique(mute, on, off, "con sord.", "senza sord.").
technique(division, divided, united, "div.", "unis.").
technique(soft_pedal, on, off, "una corda", "tre corde").

called(Topic, Special, Word) :- technique(Topic, Special, _, Word, _).
called(Topic, Usual, Word) :- technique(Topic, _, Usual, _, Word).

% On a keyboard the dampers are meant, and "div." shares notes between the hands.
applies(Part, Topic) :- instruction(_, Part, _, _, Topic, _), technique(Topic, _, _, _, _), not part_family(Part, keyboard).
applies(Part, players) :- instruction(_, Part, _, _, players, all), part_players(Part, Count), Count != 1.
applies(Part, soft_pedal) :- instruction(_, Part, _, _, soft_pedal, _).

% What an instruction finds on every pass. Finding nothing yet is finding the usual way.
finds(Mark, Part, Time, Topic, Value, Before, Since) :-
    applies(Part, Topic), switch(Mark, Part, Time, Topic, Value, Before, Since), not varies(Mark, Topic), not hidden(Mark).
varies(Mark, Topic) :-
    applies(Part, Topic), switch(Mark, Part, _, Topic, _, One, _), switch(Mark, Part, _, Topic, _, Other, _), One != Other,
    One != none, not technique(Topic, _, One, _, _).
