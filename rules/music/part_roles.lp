%*
name = "part-roles"
kind = "library"
summary = "The name and the family of each part."
*%

part_name(Part, Name) :- part(Part, _, Name, _).

% "Alto" and "Basso" name instruments too, and a singer's part often has a piano's sound. The words settle it.
sung(Part) :- uses(Part, lyrics), part(Part, _, _, 1), not named_player(Part).
% A singer's staff may bear an instrument's name, and an instrument may have a few lyrics that stand for signs.
sung(Part) :-
    uses(Part, lyrics), part(Part, _, _, 1), named_player(Part), Notes = #sum { Count, Sound : part_sound(Part, Sound, _, _, Count) },
    Notes > 8, #count { Id : syllable(Id, Part, _, _, _, _, _, _, _) } > Notes / 2.
named_player(Part) :- named_instrument(Part, Instrument), instrument_family(Instrument, Family), Family != keyboard, Family != voice.

part_family(Part, voice) :- sung(Part).
part_family(Part, Family) :- part_instrument(Part, Instrument), instrument_family(Instrument, Family), not sung(Part).
