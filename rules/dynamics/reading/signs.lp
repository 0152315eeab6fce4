%*
name = "signs-and-words"
kind = "library"
summary = "Beside a sign such as mp, a word such as sotto voce describes the tone and sets no level."
imports = ["snapping"]
inputs = "says, worded_level(Mark, Level) for a level that the mark spells out in words"
outputs = "gives_level(Mark, Level), gives_attack(Mark, Level)"
*%

#defined worded_level/2.

% The lexicon reads the first of two levels in one mark as the attack, which is right for fp but not for "pp sotto voce".
sign_with_word(Mark, Sign) :- worded_level(Mark, Word), says(Mark, level(Word)), says(Mark, attack(Sign)), not worded_level(Mark, Sign).
sign_with_word(Mark, Sign) :- worded_level(Mark, Word), says(Mark, attack(Word)), says(Mark, level(Sign)), not worded_level(Mark, Sign).

% The same holds if sign and word are two marks, whichever is written first.
only_word(Mark, Part, Time) :-
    worded_level(Mark, Word), says(Mark, level(Word)), not sign_with_word(Mark, _), stands(Mark, Part, Time).
yields_to_sign(Mark) :- only_word(Mark, Part, Time), stands(Sign, Part, Time), says(Sign, level(_)), not only_word(Sign, Part, Time).

gives_level(Mark, Sign) :- sign_with_word(Mark, Sign).
gives_level(Mark, Level) :- says(Mark, level(Level)), not sign_with_word(Mark, _), not yields_to_sign(Mark).
gives_attack(Mark, Level) :- says(Mark, attack(Level)), not sign_with_word(Mark, _).
