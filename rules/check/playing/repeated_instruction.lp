%*
name = "repeated-instruction"
kind = "check"
summary = "An instruction such as pizz. or con sord. is already in force."
severity = "warning"
imports = ["techniques", "floods"]
what = """
The same instruction comes twice, with nothing to cancel it between. It is a fair reminder after a bar's rest, at a new
section or with "sempre". So is a second "a 2" after two parts, or a second "div." with no single line before it."""
why = "Usually the opposite instruction between the two has been lost."
fix = "Add the instruction that is missing, or remove this one."
fails = ['note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,0,"pizz."). words(b,p,1,8,"pizz.").']
passes = [
    'note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,0,"pizz."). words(c,p,1,4,"arco"). words(b,p,1,8,"pizz.").',
    'note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,0,"pizz."). words(b,p,1,8,"sempre pizz.").',
]

[parameters.most]
default = 0
summary = "More findings than this in 1,000 heads are a habit of the score; 0 lists them all."

[messages]
again = "{0} already holds since {1}: is {2} missing between them?"
all_again = "all have been playing since {0}: is a solo or a second part missing between?"
flooded = "of {0} places, only the first is listed"
*%

again(Mark, Part, Time, Topic, Value, Since) :- finds(Mark, Part, Time, Topic, Value, Value, Since), Since < Time.

reminder(Mark) :- again(Mark, Part, _, _, _, _), instruction(Mark, Part, _, _, reminder, _).
reminder(Mark) :- again(Mark, Part, Time, _, _, _), section_start(Part, Time).
reminder(Mark) :- again(Mark, Part, Time, _, _, Since), long_silence(Part, Start, End, _), Since < Start, Start <= Time, Time <= End.
reminder(Mark) :-
    again(Mark, Part, Time, players, _, Since), part_players(Part, Count), Count != 1, texture(_, Part, _, Start, _, _, _, _, _),
    Since < Start, Start <= Time.
reminder(Mark) :- instruction(Mark, Part, _, Time, division, united), chord_head(_, _, Part, Time, _, _, _).
reminder(Mark) :- again(Mark, _, _, division, divided, _), not reunited(Mark).
reunited(Mark) :-
    instruction(Mark, Part, _, _, division, divided), again(Mark, Part, Time, division, _, Since), texture(_, Part, _, Start, _, 1, _, _, _),
    Since < Start, Start < Time.
reminder(Mark) :- again(Mark, Part, _, Topic, _, Since), instruction(_, Part, One, Since, Topic, _), instruction(Mark, Part, Other, _, Topic, _), One != Other.

finding("repeated-instruction", Part, Time, again(Word, at(Since), Opposite), Mark) :-
    again(Mark, Part, Time, Topic, Value, Since), not reminder(Mark), called(Topic, Value, Word), called(Topic, Other, Opposite), Other != Value.
finding("repeated-instruction", Part, Time, all_again(at(Since)), Mark) :-
    again(Mark, Part, Time, players, all, Since), not reminder(Mark).
