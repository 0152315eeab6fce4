%*
name = "level-words"
kind = "library"
summary = "Hairpins by their direction, levels that come suddenly, and which level is the louder."
*%

crescendo(Line, Start, End) :- hairpin(Line, Start, End, cresc).
diminuendo(Line, Start, End) :- hairpin(Line, Start, End, dim).
louder(Level, Softer) :- loudness(Level, High), loudness(Softer, Low), High > Low.

sudden(Line, Time, Level) :- subito(Line, Time), level(Line, Time, Level).
sudden(Line, Time, Level) :-
    says(Beside, subito), meaningful_mark(Beside, Part, Staff, Written, _), meaningful_mark(Mark, Part, Staff, Written, _),
    level_mark(Line, Time, Mark), level(Line, Time, Level).
