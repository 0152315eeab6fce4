%*
name = "repeated-instruction"
kind = "check"
summary = "An instruction such as pizz. or con sord. is already in force."
severity = "warning"
imports = ["techniques", "floods"]
what = """
The same instruction comes twice, with nothing to cancel it between. It is a fair reminder after a bar's rest, at a new
section or with "sempre". So is a second "a 2" after two parts, or a second "div." with no single line before it.
An "arco" is no reminder if the part has already entered with the bow, or another has plucked since."""
why = "Usually the opposite instruction between the two has been lost."
fix = "Add the instruction that is missing, or remove this one."
fails = [
    'note(N,p,1,4*N,4) :- N=0..3. words(a,p,1,0,"pizz."). words(b,p,1,8,"pizz.").',
    'note(N,p,1,32*N,16) :- N=0..2. words(a,p,1,0,"arco"). words(b,p,1,64,"arco").',
    'resolution(16). note(10*P+N,P,1,4*N,4) :- P=1..3, N=0..3. note(a,1,1,32,4). words(100+P,P,1,0,"pizz.") :- P=1..3. words(200+P,P,1,8,"arco") :- P=2..3. words(b,1,1,32,"pizz.").',
]
passes = [
    'note(N,p,1,32*N,16) :- N=0..1. words(a,p,1,0,"arco"). words(b,p,1,32,"arco").',
    'note(N,p,1,32*N,16) :- N=0..2. words(a,p,1,0,"pizz."). words(b,p,1,64,"pizz.").',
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
reminder(Mark) :- again(Mark, Part, Time, _, _, _), section_start(Part, Time), not settled(Mark).
% The opposite stands before it on the page, though a jump passes over that.
reminder(Mark) :- again(Mark, Part, Time, Topic, Value, Since), instruction(_, Part, _, Between, Topic, Other), Other != Value, Since < Between, Between < Time.
after_rest(Mark) :- again(Mark, Part, Time, _, _, Since), long_silence(Part, Start, End, _), Since < Start, Start <= Time, Time <= End.
reminder(Mark) :- after_rest(Mark), not settled(Mark), not deserted(Mark).
% The usual way needs no second reminder once the part has entered in it.
settled(Mark) :- again(Mark, Part, Time, bowing, arco, Since), long_silence(Part, Start, End, _), Since < Start, End < Time.
settled(Mark) :- again(Mark, Part, Time, bowing, arco, Since), switch(_, _, Between, bowing, pizzicato, _, _), Since < Between, Between < Time.
% Two other parts that began with it have stopped while it played on.
deserted(Mark) :-
    after_rest(Mark), again(Mark, Part, Time, Topic, Value, Since), technique(Topic, Value, Usual, _, _),
    long_silence(Part, Start, End, _), Start <= Time, Time <= End, #count { Other : switch(_, Other, Between, Topic, Usual, Value, Since), Between < Start } > 1.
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
