%*
name = "unclosed-tuplet"
kind = "check"
summary = "A tuplet lacks its start or its stop."
severity = "warning"
what = """
The file starts more tuplets in a bar than it stops, or fewer, and the bar beside does not make up for it. Programs leave
out the end that falls on a grace note or a hidden note, so such a tuplet is an info."""
why = "Programs drop the bracket, stretch it over other notes, or refuse the bar."
fix = "Enter the tuplet again."
fails = ['resolution(12). note(N,p,1,N,1) :- N=0..2. tuplet(0..2,3,2). tuplet_end(0,1,start,1,3,2,"").']
passes = ['resolution(12). note(N,p,1,N,1) :- N=0..2. tuplet(0..2,3,2). tuplet_end(0,1,start,1,3,2,""). tuplet_end(2,1,stop,1,3,2,"").']

[messages]
never_closed = "this tuplet is never closed"
never_opened = "a tuplet stops here that never started"
*%

% The other formats enclose a tuplet, or count its notes.
surplus(Part, Bar, Starts - Stops) :- file_format(musicxml; facts), tuplet_tally(Part, Bar, Starts, Stops), Starts != Stops.
crosses_barline(Part, Bar; Part, Bar + 1) :- surplus(Part, Bar, Open), Open > 0, surplus(Part, Bar + 1, -Open).
unbalanced(Part, Bar, Open) :- surplus(Part, Bar, Open), not crosses_barline(Part, Bar).

loose(Part, Bar, Time, never_closed, First) :-
    unbalanced(Part, Bar, Open), Open > 0, tuplet_group(First, open, Part, Time, _, _, _), written(First, Part, _, _, Bar, _, _, _).
loose(Part, Bar, Time, never_opened, Last) :-
    unbalanced(Part, Bar, Open), Open < 0, tuplet_group(open, Last, Part, Time, _, _, _), written(Last, Part, _, _, Bar, _, _, _).

finding("unclosed-tuplet", Part, Time, Message, Id) :- loose(Part, Bar, Time, Message, Id), Time <= Other : loose(Part, Bar, Other, _, _).

beside(Id, Other, Start, End) :- loose(Part, Bar, _, _, Id), written(Id, Part, _, Voice, _, _, _, _), written(Other, Part, _, Voice, Bar, Start, End, _).
minor("unclosed-tuplet", Id) :- beside(Id, Other, _, _), hidden(Other), tuplet(Other, _, _).
minor("unclosed-tuplet", Id) :- beside(Id, Other, Time, Time), tuplet(Other, _, _).
