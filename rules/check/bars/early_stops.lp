%*
name = "early-stops"
kind = "library"
summary = "The voices and staves that end before their bar does, and not in a gap."
*%

% With one voice on one staff, a short voice is a short bar.
layered(Part) :- part(Part, _, _, Staves), Staves > 1.
layered(Part) :- file_voice(Part, _, _, Number, _), Number > 1.

ends_early(Part, Bar, Voice, Staff, Late, Last, End, End + Missing) :-
    layered(Part), voice_reach(Part, Bar, Voice, Staff, Late, Last, End, Missing), Missing > 0, not voice_gap(Part, Bar, Voice).

% A staff stops if all the voices that open the bar on it do.
open_staff(Part, Bar, Staff) :-
    ends_early(Part, Bar, _, Staff, 0, _, _, _), part(Part, _, _, Staves), Staves > 1,
    staff_reach(Part, Bar, Staff, _, _, Missing), Missing > 0, not bar_gap(Part, Bar, Staff),
    ends_early(Part, Bar, Voice, _, _, _, _, _) : voice_reach(Part, Bar, Voice, Staff, 0, _, _, _).
staff_stops(Part, Staff, Last, End, BarEnd) :-
    open_staff(Part, Bar, Staff), ends_early(Part, Bar, _, Staff, 0, Last, End, BarEnd),
    (Before, Other) <= (End, Last) : ends_early(Part, Bar, _, Staff, 0, Other, Before, _).
voice_stops(Part, Bar, Voice, Last, End, BarEnd) :-
    ends_early(Part, Bar, Voice, Staff, Late, Last, End, BarEnd), Voice != none, Late > 0 : open_staff(Part, Bar, Staff).

% An empty staff counts if it had voices in the bar beside, and none of them has moved to another staff.
blank_staff(Part, Bar, Staff, Start, Start + Missing) :-
    part(Part, _, _, Staves), Staves > 1, staff_reach(Part, Bar, Staff, 0, Start, Missing), not bar_gap(Part, Bar, Staff),
    voice_reach(Part, Bar, _, _, _, _, _, _).
had_voice(Part, Bar, Staff, Voice) :- blank_staff(Part, Bar, Staff, _, _), voice_reach(Part, Bar - 1, Voice, Staff, 0, _, _, _).
had_voice(Part, 1, Staff, Voice) :- blank_staff(Part, 1, Staff, _, _), voice_reach(Part, 2, Voice, Staff, 0, _, _, _).
moved_away(Part, Bar, Staff) :- had_voice(Part, Bar, Staff, Voice), voice_reach(Part, Bar, Voice, _, _, _, _, _).
staff_stops(Part, Staff, none, Start, BarEnd) :-
    blank_staff(Part, Bar, Staff, Start, BarEnd), had_voice(Part, Bar, Staff, _), not moved_away(Part, Bar, Staff).
