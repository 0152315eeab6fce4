%*
name = "narrow-bars"
kind = "library"
summary = "Irregular bars and misprinted lengths, in the vocabulary's narrow predicates."
imports = ["early-stops", "misprinted-duration"]
*%

irregular_bar(Part, Bar, Start, Written, Nominal) :- bar_length(Part, Bar, Start, Written, Nominal), Written != Nominal, Nominal > 0.
irregular(Part, Bar) :- irregular_bar(Part, Bar, _, _, _).

bar_feature(Part, 1, first) :- irregular(Part, 1).
bar_feature(Part, Bar, first) :- irregular_bar(Part, Bar, Start, _, _), movement(_, Start, _).
bar_feature(Part, Bar, last) :- irregular(Part, Bar), bar_span(Part, Bar, _, _, 0).
bar_feature(Part, Bar, implicit) :- irregular(Part, Bar), implicit_bar(Part, Bar).
bar_feature(Part, Bar, opens_section) :- irregular(Part, Bar), divided(Part, Bar - 1).
bar_feature(Part, Bar, closes_section) :- irregular(Part, Bar), divided(Part, Bar), not bar_span(Part, Bar, _, _, 0).
bar_feature(Part, Bar, fermata) :- irregular(Part, Bar), bar_sign(Part, Bar, "fermata").
bar_feature(Part, Bar, small_notes) :- irregular(Part, Bar), bar_sign(Part, Bar, ("small"; "cue")).

misprinted(Id, Part, Onset, Duration, Printed) :- other_length(Id, Part, Onset, Duration, Printed).
misprint_feature(Id, fills_bar) :- fills_its_bar(Id).
misprint_feature(Id, tremolo) :- misprinted(Id, _, _, _, _), note_sign(Id, "tremolo").
misprint_feature(Id, tuplet) :- misprinted(Id, _, _, _, _), tuplet(Id, _, _).
misprint_feature(Id, hidden) :- misprinted(Id, _, _, _, _), hidden(Id).

short_staff(Part, Staff, Last, End, BarEnd) :- staff_stops(Part, Staff, Last, End, BarEnd).
short_voice(Part, Bar, Voice, Last, End, BarEnd) :- voice_stops(Part, Bar, Voice, Last, End, BarEnd).
