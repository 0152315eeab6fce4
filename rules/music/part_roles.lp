%*
name = "part-roles"
kind = "library"
summary = "The name and the family of each part."
*%

part_name(Part, Name) :- part(Part, _, Name, _).

% "Alto" and "Basso" name instruments too, and a singer's part often has a piano's sound. The words settle it.
sung(Part) :- uses(Part, lyrics), part(Part, _, _, 1), not named_player(Part).
named_player(Part) :- named_instrument(Part, Instrument), instrument_family(Instrument, Family), Family != keyboard, Family != voice.

part_family(Part, voice) :- sung(Part).
part_family(Part, Family) :- part_instrument(Part, Instrument), instrument_family(Instrument, Family), not sung(Part).
