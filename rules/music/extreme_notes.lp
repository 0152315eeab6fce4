%*
name = "extreme-notes"
kind = "library"
summary = "The highest and the lowest note of each part."
*%

compass(Part, Low, High) :-
    part(Part, _, _, _), Low = #min { Midi : part_pitch(Part, Midi, _, _, _) }, High = #max { Midi : part_pitch(Part, Midi, _, _, _) }.

lowest_note(Part, Id) :- compass(Part, Midi, _), part_pitch(Part, Midi, Id, _, _).
highest_note(Part, Id) :- compass(Part, _, Midi), part_pitch(Part, Midi, Id, _, _).
