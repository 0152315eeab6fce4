%*
name = "conflicting-levels"
kind = "check"
summary = "Two different levels stand in one place for the same player."
severity = "warning"
what = "Two marks give one line different levels at the same time. The analysis takes the one written later."
why = "One of them is a leftover, or belongs to another note, staff or voice."
fix = "Remove or move one. If the note starts loud and drops, write fp as one mark."
fails = ["p f+mf ."]
passes = ["p f+f .", "p fp ."]

[messages]
conflict = "{0} and {1} are written in the same place"
*%

finding("conflicting-levels", Part, Time, conflict(Overruled, Level), Mark) :-
    overruled_level(Line, Time, Overruled, Mark), level(Line, Time, Level), line(Line, Part).
