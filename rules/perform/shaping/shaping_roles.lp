%*
name = "shaping-roles"
kind = "library"
summary = "Which parts have both a melody and its accompaniment, and where the middle of each part's compass lies."
*%

#defined weight/2. #defined setting/2.

self_accompanied(Part) :- part(Part, _, _, Staves), Staves > 1.

pitched(Part) :- part_pitch(Part, _, _, _, _).
middle(Part, Sum / Notes) :- pitched(Part),
    Sum = #sum { Midi * Count, Midi : part_pitch(Part, Midi, _, _, Count) },
    Notes = #sum { Count, Midi : part_pitch(Part, Midi, _, _, Count) }.

% How high a pitch lies for its part, in percent of an octave and at most one either way.
altitude(Part, Midi, 100 * (|Midi - Middle + 12| - |Midi - Middle - 12|) / 24) :-
    part_pitch(Part, Midi, _, _, _), middle(Part, Middle).
