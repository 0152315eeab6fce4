%*
name = "rehearsal-order"
kind = "check"
summary = "A rehearsal mark is doubled, skipped or out of order."
severity = "warning"
what = """
A letter or number does not follow the one before it. I or J may be left out, a series may start afresh, and numbers
may be those of the bars. Marks that go back more than twice name the sections of a form, and are left alone."""
why = "The rehearsal stops while everyone looks for the same place."
fix = "Letter the marks again, or add the missing one."
fails = [
    'note(N,p,1,16*N,16) :- N=0..2. direction(a,p,1,0,rehearsal,"A"). direction(b,p,1,16,rehearsal,"C").',
    'note(N,p,1,16*N,16) :- N=0..2. direction(a,p,1,0,rehearsal,"7"). direction(b,p,1,16,rehearsal,"7").',
    'note(N,p,1,16*N,16) :- N=0..16. direction(20+N,p,1,16*N,rehearsal,T) :- N=0..15, (N\4,T)=(0,"A";1,"B";2,"C";3,"D"). direction(m,p,1,256,rehearsal,"D").',
]
passes = [
    'note(N,p,1,16*N,16) :- N=0..2. direction(a,p,1,0,rehearsal,"H"). direction(b,p,1,16,rehearsal,"J").',
    'note(N,p,1,16*N,16) :- N=0..4. direction(a,p,1,16,rehearsal,"2"). direction(b,p,1,64,rehearsal,"5").',
]

[messages]
doubled = "rehearsal mark {0} stands here and in bar {1}"
out_of_order = "rehearsal mark {0} follows {1}"
*%

break(Before, Id, Part, Since, Time, Was, Rank) :-
    rehearsal_step(Before, Id, Part, Since, Time, _, Was, Rank), Since < Time, Rank != Was + 1.

meant(Id) :- rehearsal_step(_, Id, _, _, _, letter, Was, Rank), Rank = Was + 2, Was \ 26 = (8; 9).
meant(Id) :- rehearsal_step(_, Id, _, _, _, letter, 8, 11).
meant(Id) :- break(_, Id, _, _, _, Was, 1), Was > 1.
meant(Id) :- break(_, Id, _, Since, Time, _, _), movement(_, Start, _), Since < Start, Start <= Time.
meant(Id) :- break(_, Id, Part, _, Time, Was, Rank), Was < Rank, rehearsal_step(_, Id, _, _, _, number, _, _), bar_number(Part, _, Time, Number, _), |Number - Rank| <= 1.
% Another part may carry the mark between.
meant(Id) :- break(_, Id, Part, Since, Time, Was, Rank), Was < Rank, direction(_, Other, _, Between, rehearsal, _), Other != Part, Since < Between, Between < Time.
odd(Before, Id, Part, Since, Time, Was, Rank) :- break(Before, Id, Part, Since, Time, Was, Rank), not meant(Id).

% A series that starts afresh after more than three marks is that of a new movement.
goes_back(Time) :- break(_, _, _, _, Time, Was, Rank), Rank <= Was, Was <= 3 : Rank = 1.
names_sections :- #count { Time : goes_back(Time) } > 2.
% One wrong mark makes two breaks.
recovers(Id) :- odd(Before, Id, _, _, _, _, Rank), odd(_, Before, _, _, _, Rank - 2, _).
recovers(Id) :- odd(Before, Id, _, _, _, _, 2), odd(_, Before, _, _, _, _, _).
told(Before, Id, Part, Since, Time, Was, Rank) :-
    odd(Before, Id, Part, Since, Time, Was, Rank), not recovers(Id), not names_sections, (Part, Id) <= (Other, Mark) : odd(_, Mark, Other, _, Time, _, _).

finding("rehearsal-order", Part, Time, doubled(Text, bar(Since)), Id) :- told(_, Id, Part, Since, Time, Rank, Rank), direction(Id, _, _, _, _, Text).
finding("rehearsal-order", Part, Time, out_of_order(Text, Earlier), Id) :-
    told(Before, Id, Part, _, Time, Was, Rank), Was != Rank, direction(Id, _, _, _, _, Text), direction(Before, _, _, _, _, Earlier).
