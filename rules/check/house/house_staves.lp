%*
name = "house-staves"
kind = "library"
summary = "The properties of crowded staves that a house names."
inputs = "named_for_staves(Name)"
*%

% A staff with one voice has nothing to share or to order, so no convention about that applies to it.
several_voices(Part, Staff) :- staff_property_value(Part, Staff, mostVoices, Most), Most > 1.

has_property((Part, Staff), Name) :- named_for_staves(Name), staff_property(Part, Staff, Name), several_voices(Part, Staff).
has_property((Part, Staff), Name) :- named_for_staves(Name), staff_property_value(Part, Staff, Name, _), several_voices(Part, Staff).
judged((Part, Staff), Part, Name) :- has_property((Part, Staff), Name).
judged((Part, Staff), Part, Name) :- named_for_staves(Name), staff_lacks(Part, Staff, Name), several_voices(Part, Staff).
placed_at((Part, Staff), Name, Time) :- named_for_staves(Name), staff_witness(Part, Staff, Name, Time).

% Where the parser cannot take a staff at all, only the property parsable has a value.
judged((Part, Staff), Part, parsable) :- named_for_staves(parsable), staff_lacks(Part, Staff, parsable).
unjudged(Part, Name) :-
    named_for_staves(Name), Name != parsable, staff_lacks(Part, Staff, parsable), not staff_property_value(Part, Staff, mostVoices, _).
