%*
name = "loose-ends"
kind = "library"
summary = "Ties and slurs with only one end, and what lies on their loose side."
*%

loose(Kind, start, Id, Part, Time) :- span(Kind, Id, open, Part, Time, _), Kind != slide.
loose(Kind, stop, Id, Part, Time) :- span(Kind, open, Id, Part, Time, _), Kind != slide.
grace_tie(Id) :- loose(tie, start, Id, Part, Time), written(Id, Part, _, _, _, Time, Time, _).

% A tie faces the note's own edge, and a slur that of its bar.
faces(tie, start, Id, Part, End) :- loose(tie, start, Id, Part, _), written(Id, Part, _, _, _, _, End, _).
faces(tie, stop, Id, Part, Time) :- loose(tie, stop, Id, Part, Time).
faces(slur, start, Id, Part, End) :-
    loose(slur, start, Id, Part, _), written(Id, Part, _, _, Bar, _, _, _), bar_span(Part, Bar, _, End, _).
faces(slur, stop, Id, Part, Start) :-
    loose(slur, stop, Id, Part, _), written(Id, Part, _, _, Bar, _, _, _), bar_span(Part, Bar, Start, _, _).

% Any sign of the form, whether or not play leaps there
faces_seam(Id, Role) :- faces(_, Role, Id, _, Time), form_sign(_, Time).
faces_seam(Id, Role) :- faces(_, Role, Id, _, Time), form_ending(Time, _, _, _; _, Time, _, _).

% Where play leaps, a tie goes on if the note at the other side has its pitch, and a slur if the leap is in its bar
% and it starts on no grace note.
jumps(From, To) :- loose(_, _, _, _, _), leap(From, To).
jumps(From, To) :- loose(_, _, _, _, _), form_jump(_, From, To).
tie_carried(Id, start) :-
    faces(tie, start, Id, Part, From), jumps(From, To), head(Id, Part, _, _, _, _, Midi, _), head(_, Part, _, _, To, _, Midi, _).
tie_carried(Id, stop) :-
    faces(tie, stop, Id, Part, To), jumps(From, To), head(Id, Part, _, _, _, _, Midi, _), head(_, Part, _, _, _, From, Midi, _).
slur_carried(Id, start) :-
    loose(slur, start, Id, Part, Time), faces(slur, start, Id, _, End), jumps(From, _), Time < From, From <= End,
    not written(Id, Part, _, _, _, Time, Time, _).
slur_carried(Id, stop) :- loose(slur, stop, Id, _, Time), faces(slur, stop, Id, _, Start), jumps(_, To), Start <= To, To <= Time.
% Nothing is known about the way into a later ending that play never leaps to.
adrift(Time) :- form_ending(Time, _, Number, _), Number > 1, not jumps(_, Time).
tie_carried(Id, stop) :- faces(tie, stop, Id, _, Time), adrift(Time).
slur_carried(Id, stop) :- faces(slur, stop, Id, _, Time), adrift(Time).

touches(Id, start, Other) :- faces(tie, start, Id, Part, Time), head(Other, Part, _, _, Time, _, _, _), Other != Id.
touches(Id, stop, Other) :- faces(tie, stop, Id, Part, Time), head(Other, Part, _, _, _, Time, _, _), Other != Id.
touched_on_staff(Id, Role) :- touches(Id, Role, Other), head(Id, _, Staff, _, _, _, _, _), head(Other, _, Staff, _, _, _, _, _).

% Of several notes with its pitch, the best is in its own voice, then on its own staff, then no grace note.
could_tie(Id, Role, Other) :- touches(Id, Role, Other), head(Id, _, _, _, _, _, Midi, _), head(Other, _, _, _, _, _, Midi, _).
remoteness(Id, Role, Other, Distance) :-
    could_tie(Id, Role, Other), written(Id, _, Staff, Voice, _, _, _, _), written(Other, _, OtherStaff, OtherVoice, _, Start, End, _),
    Distance = #sum { 4 : Voice != OtherVoice; 2 : Staff != OtherStaff; 1 : Start = End }.
tie_partner(Id, Role, Other) :-
    remoteness(Id, Role, Other, Distance), (Distance, Other) <= (Further, Another) : remoteness(Id, Role, Another, Further).

% An earlier slur that is still open may have taken this one's stop, unless two others end before it does.
lies_under(Id, Time, First, Part, Start, End) :-
    loose(slur, start, Id, Part, Time), chord_top(Id, Top), under_slur(Top, First, Last), span(slur, First, Last, Part, Start, End),
    Start < Time.
open_around(Id, First, Start) :-
    lies_under(Id, Time, First, Part, Start, End), written(Id, Part, _, Voice, _, _, _, _),
    #count { Last : span(slur, From, Last, Part, _, Stop), From != open, Time <= Stop, Stop < End, written(Last, Part, _, Voice, _, _, _, _) } < 2.
