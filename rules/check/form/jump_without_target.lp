%*
name = "jump-without-target"
kind = "check"
summary = "A jump has nowhere to go."
severity = "warning"
what = "A dal segno has no segno before it, a jump to the coda has no coda, or al fine has no fine in its movement."
why = "Players search the page for it, and playback ignores the jump or never stops."
fix = "Add the sign that the jump names."
fails = [
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.S.").',
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.C. al Fine").',
]
passes = [
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.S."). direction(s,p,1,16,segno,"").',
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.C. al Fine"). words(f,p,1,12,"Fine").',
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.C. al Fine"). direction(f,p,1,16,other,"fermata").',
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.C. al Fine"). barline(p,1,"light-heavy").',
    'note(N,p,1,16*N,16) :- N=0..2. words(w,p,1,44,"D.S."). words(s,p,1,16,"Segno").',
]

[messages]
no_target = "this jump needs a {0}, and there is none"
*%

lacks(Time, segno) :- form_sign(dalsegno, Time), not form_jump(dalsegno, Time, _).
lacks(Time, coda) :- form_sign(tocoda, Time), not form_jump(tocoda, Time, _).
names(al_fine, fine; al_coda, coda).
at_hand(Time, Target) :-
    form_words(Time, _), form_movement(Start, End), Start < Time, Time <= End, form_sign(Target, Other), Start <= Other, Other <= End.
% Music that goes on after the jump is the coda.
at_hand(Time, coda) :- form_words(Time, al_coda), form_movement(Start, End), Start < Time, Time < End.
% Older scores mark the end with a fermata, over a note or the barline, or with a final barline.
may_end(End) :- form_words(_, al_fine), bar_sign(Part, Bar, "fermata"), bar_span(Part, Bar, _, End, _).
may_end(End) :- form_words(_, al_fine), direction(_, _, _, End, other, "fermata").
may_end(End) :- form_words(_, al_fine), barline(Part, Bar, "light-heavy"), not repeat_end(Part, Bar, _), bar_span(Part, Bar, _, End, _).
at_hand(Time, fine) :- form_words(Time, al_fine), form_movement(Start, Until), may_end(End), Start < End, End < Time, Time <= Until.
lacks(Time, Target) :- form_words(Time, Words), names(Words, Target), not at_hand(Time, Target), not lacks(Time, segno), not left_for_coda(Time, Target).
left_for_coda(Time, coda) :- form_words(Time, al_coda), form_sign(tocoda, Other), not form_jump(tocoda, Other, _), Other < Time.

jump_mark(Time, Id, Part) :- lacks(Time, _), form_mark(Id, Part, (dacapo; dalsegno; tocoda), Time).
written_at(Id, Time) :- jump_mark(_, Id, _), direction(Id, _, _, Time, _, _).
written_at(Id, Time) :- jump_mark(_, Id, _), words(Id, _, _, Time, _).

% A jump on the barline belongs to the bar that it closes.
closed_bar(Time, Part, Start) :- jump_mark(Time, _, Part), bar_span(Part, _, Start, Time, _).
stands(Id, Written) :- jump_mark(Time, Id, Part), written_at(Id, Written), Written < Time.
stands(Id, Start) :- jump_mark(Time, Id, Part), written_at(Id, Written), Written >= Time, closed_bar(Time, Part, Start).
stands(Id, Time) :- jump_mark(Time, Id, Part), written_at(Id, Time), not closed_bar(Time, Part, _).

finding("jump-without-target", Part, Written, no_target(Target), Id) :-
    lacks(Time, Target), jump_mark(Time, Id, Part), stands(Id, Written), (Part, Id) <= (Other, Mark) : jump_mark(Time, Mark, Other).
