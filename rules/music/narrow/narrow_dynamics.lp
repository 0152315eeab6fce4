%*
name = "narrow-dynamics"
kind = "library"
summary = "Marks and hairpins among their neighbours, in the vocabulary's narrow predicates."
*%

side(Id, Side) :- placement(Id, Side), Side = (above; below).
wedge_side(Id, Side) :- wedge(Id, _, _, _, _, _), side(Id, Side).
wedge_side(Id, none) :- wedge(Id, _, _, _, _, _), not side(Id, _).
wedge_in_silence(Id, End) :- wedge(Id, _, _, _, _, _), heard_from(Id, _, Time, End), Time < End.
hairpin_against(Line, Start, End, Way, From, To) :-
    hairpin(Line, Start, End, Way), hairpin_at(Line, Start, From, To, Opposite), Way != Opposite, (From, Opposite) < (Start, Way).
level_before_hairpin(Line, Start, Since) :- hairpin(Line, Start, _, _), level_in_force(Line, Start, _, Since).

printed_mark(Id, Part, Staff, Time, Text) :- dynamic_mark(Id, Part, Staff, Time, Text), not hidden(Id).
stacked(Id) :- printed_mark(Id, Part, Staff, Time, _), printed_mark(Other, Part, Staff, Time, _), Other != Id.
stacked_mark(Id, Part, Staff, Time, Text, Side) :- stacked(Id), printed_mark(Id, Part, Staff, Time, Text), side(Id, Side).
stacked_mark(Id, Part, Staff, Time, Text, none) :- stacked(Id), printed_mark(Id, Part, Staff, Time, Text), not side(Id, _).

section_before(Part, Time, Start) :-
    dynamic_mark(_, Part, _, Time, _), Start = #max { Edge : section_start(Part, Edge), Edge <= Time }, Start >= 0.
