%*
name = "conflicting-levels"
kind = "check"
summary = "Two different levels stand in one place for the same player."
severity = "warning"
what = """
Two marks give one line different levels at the same time. The analysis takes the one written later. It is only an info
where they may serve two hands or players (on two staves, or above and below one) or two passes of a repeat, or where one
says more than a level."""
why = "One of them is a leftover, or belongs to another note, staff or voice."
fix = "Remove or move one. If the note starts loud and drops, write fp as one mark. --unsafe-fixes keeps the later one."
fails = ["p f+mf ."]
passes = ['note(a,p,1,0,4). dynamic_mark(m,p,1,0,"f"). dynamic_mark(n,p,1,0,"p"). guess(missing_staff,p,1,0,n,"dynam").', "p f+f .", "p fp ."]

[messages]
conflict = "{0} and {1} are written in the same place"
*%

% Beside a sign, "sotto voce" describes the tone and is no rival.
finding("conflicting-levels", Part, Time, conflict(Overruled, Level), Mark) :-
    overruled_level(Line, Time, Overruled, Mark), level(Line, Time, Level), level_mark(Line, Time, Other), line(Line, Part),
    not in_words(Mark), not in_words(Other), not guess(missing_staff, _, _, _, Mark, _), not guess(missing_staff, _, _, _, Other, _).
in_words(Mark) :- overruled_level(Line, Time, _, _), level_mark(Line, Time, Mark), words(Mark, _, _, _, _).
in_words(Mark) :- overruled_level(_, _, _, Mark), words(Mark, _, _, _, _).

rivals(Mark, Other, Part, Time) :- overruled_level(Line, Time, _, Mark), level_mark(Line, Time, Other), line(Line, Part).
minor("conflicting-levels", Mark) :- rivals(Mark, _, Part, _), part(Part, _, _, Staves), Staves > 1.
minor("conflicting-levels", Mark) :- rivals(Mark, Other, _, _), placement(Mark, Side), placement(Other, Opposite), Side != Opposite.
minor("conflicting-levels", Mark) :- rivals(Mark, _, _, Time), form_jump(repeat_end, From, To), To <= Time, Time < From.
minor("conflicting-levels", Mark) :- rivals(Mark, Other, _, _), dynamic_mark((Mark; Other), _, _, _, Text), not bare_level(Text).
bare_level("pppp"; "ppp"; "pp"; "p"; "mp"; "mf"; "f"; "ff"; "fff"; "ffff").

says_more_than_level(Mark) :- overruled_level(_, _, Level, Mark), says(Mark, Meaning), Meaning != level(Level).
remedy("conflicting-levels", Mark, unsafe, remove_text(Mark)) :- overruled_level(_, _, _, Mark), not says_more_than_level(Mark).
