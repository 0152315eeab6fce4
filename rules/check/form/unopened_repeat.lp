%*
name = "unopened-repeat"
kind = "check"
summary = "A second repeat ends, and no sign says where it starts."
severity = "info"
what = """
A closing repeat sign follows another with no opening sign between them. Collections of tunes leave that out by custom,
so ABC is not checked, and neither is a score that does it more than twice."""
why = "Some players and programs go back to the last repeat, and others to the beginning."
fix = "Add the opening sign."
fails = ["note(N,p,1,16*N,16) :- N=0..3. repeat_end(p,(2;4),2)."]
passes = ["note(N,p,1,16*N,16) :- N=0..3. repeat_start(p,3). repeat_end(p,(2;4),2)."]

[messages]
never_opened = "no repeat sign stands here for the one after bar {0} to go back to"
*%

unopened(To, From) :-
    form_jump(repeat_end, From, To), not form_sign(repeat_start, To), not form_movement(To, _), not expansion(_, To, _, _, _, _),
    not file_format(abc).

finding("unopened-repeat", Part, To, never_opened(bar(From - 1)), none) :-
    unopened(To, From), part(Part, 1, _, _), #count { Start : unopened(Start, _) } <= 2.
