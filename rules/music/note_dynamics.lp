%*
name = "note-dynamics"
kind = "library"
summary = "The line of dynamics that governs each note, with its level and hairpin."
*%

governed(Id, Line, Onset) :-
    line(Line, Part), note(Id, Part, Staff, Onset, _), Own = Staff : line_staff(Line, Own); note_voice(Id, Voice) : line_voice(Line, Voice).

note_line(Id, Line) :- governed(Id, Line, _).
note_level(Id, Level) :- governed(Id, Line, Onset), level_at(Line, Onset, Level).
under_hairpin(Id, Way) :- governed(Id, Line, Onset), hairpin_at(Line, Onset, _, _, Way).
