%*
name = "sign-without-jump"
kind = "check"
summary = "A segno, a fine or a jump to the coda stands in a piece that never goes back."
severity = "info"
what = "The movement has no da capo or dal segno. A fine at the very end is left alone, and so is a pair of segni."
why = "The jump is probably lost, and with it a part of the piece."
fix = "Add the da capo or dal segno, or remove the sign."
fails = ['note(N,p,1,16*N,16) :- N=0..2. direction(s,p,1,16,segno,"").']
passes = ['note(N,p,1,16*N,16) :- N=0..2. direction(s,p,1,16,segno,""). words(w,p,1,44,"D.S.").']

[messages]
idle = "no da capo or dal segno goes with this {0}"
*%

spoken(segno, segno; fine, fine; tocoda, jump_to_the_coda).
sign_in(Kind, Time, Start) :- form_sign(Kind, Time), spoken(Kind, _), form_movement(Start, End), Start <= Time, Time < End, (Kind, Time) != (fine, Start).
goes_back(Start) :- form_sign((dacapo; dalsegno), Time), form_movement(Start, End), Start < Time, Time <= End.
goes_back(Start) :- sign_in(segno, Time, Start), form_sign(segno, Later), Time < Later.
goes_back(Start) :- sign_in(_, _, Start), expansion(_, Start, _, _, _, _).
idle(Kind, Time, Start) :- sign_in(Kind, Time, Start), not goes_back(Start).

finding("sign-without-jump", Part, Time, idle(Name), none) :-
    idle(Kind, Time, Start), spoken(Kind, Name), part(Part, 1, _, _), Time <= Other : idle(_, Other, Start).
