%*
name = "mend-entries"
kind = "mending"
summary = "A voice enters at the wrong time, or the file pads it with time that the page does not show."
imports = ["mend-search"]
example = 'metre(p,0,4,4). rest(r,p,1,0,4). note(a,p,1,4,12). note(b,p,1,0,12). note_voice((r;a),"1"). note_voice(b,"2"). x_position(r,1000). x_position((a;b),5000).'

[messages]
start_later = "let the voice enter {0} later"
start_earlier = "let the voice enter {0} earlier"
close_gap = "shorten the unprinted gap after {0} by {1}"
*%

delay(Ticks) :- lacks(Ticks), Ticks > 0.
delay(Offset - Late) :- entry(Offset), event(0, gap, Late), Offset > Late.
moving(start_later(length(Ticks)), 0, Late + Ticks, entry) :- delay(Ticks), event(0, gap, Late).

moving(start_earlier(length(-Ticks)), 0, Late + Ticks, entry) :- lacks(Ticks), Ticks < 0, event(0, gap, Late), Late + Ticks > 0.
moving(start_earlier(length(Late)), 0, 0, padding) :- event(0, gap, Late), Late > 0, not may_stop_early.
moving(start_earlier(length(Late)), 0, 0, entry) :- event(0, gap, Late), Late > 0, may_stop_early.

unprinted(I, Ticks, padding) :- event(I, hidden, Ticks), last(I).
unprinted(I, Ticks, entry) :- event(I, (gap; hidden), Ticks), I > 0, not last(I).
moving(close_gap(event(I - 1), length(-Ticks)), I, Gap + Ticks, Name) :-
    unprinted(I, Gap, Name), I > 1, lacks(Ticks), Ticks < 0, Gap + Ticks >= 0.

edit(Edit, Size) :- moving(Edit, _, _, Name), edit_size(Name, Size).
effect(Edit, I, lasts(Ticks)) :- moving(Edit, I, Ticks, _).
