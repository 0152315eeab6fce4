%*
name = "asking"
kind = "library"
summary = "A place is a question if two of its readings are left once those that sound alike count as one."
inputs = """
place(Place, Message); candidate(Place, Reading, Order, Message), where a Reading is with(Module), with(Module, Value)
or unasked; favoured(Place, Reading, Reason), for one; alike(Place, Reading, Other); stake(Place, Reading, Weight)"""
outputs = "question(Place, Message, Weight), reading(Place, Reading, Order, Message), recommended(Place, Reading, Reason)"
what = "A stake says how far a reading lies from the favoured one: in loudness, on MIDI's scale, times quarter notes."
*%

#defined alike/3.

standing(Place, Reading, 0) :- favoured(Place, Reading, _), candidate(Place, Reading, _, _).
standing(Place, Reading, Order) :- candidate(Place, Reading, Order, _), not favoured(Place, Reading, _).

said_before(Place, Reading) :-
    standing(Place, Reading, Order), kept(Place, Other, Earlier), Earlier < Order, alike(Place, Reading, Other).
kept(Place, Reading, Order) :- standing(Place, Reading, Order), not said_before(Place, Reading).

open_place(Place) :- kept(Place, _, 0), kept(Place, _, Order), Order > 0.
reading(Place, Reading, Order, Message) :- open_place(Place), kept(Place, Reading, Order), candidate(Place, Reading, _, Message).
recommended(Place, Reading, Reason) :- open_place(Place), favoured(Place, Reading, Reason).
question(Place, Message, Most) :-
    open_place(Place), place(Place, Message), Most = #max { 0; Weight : stake(Place, Reading, Weight), kept(Place, Reading, _) }.
