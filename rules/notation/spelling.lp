%*
name = "spelling"
kind = "spelling"
summary = "Of the names that a style has for a pitch, choose the one that is easiest to read."
what = """The score's own letter is kept where it still fits. Otherwise a note of the key wins, then the simpler sign,
then the one that leads to the next note, then the name nearest the key. In just intonation the ratio comes first."""
inputs = """option(Case, Option, Letter, Semitones, Fifths, Weight), key_centre(Case, Key, Centre), written_as(Case, Letter, Cents),
leads(Case, up or down), ratio(Case, Option, Remoteness, Miss). A module of yours of this kind may derive preferred(Case, Option)."""
outputs = "spelling(Case, Option)"
example = ["12edo(60 61 62 61 60)", "19edo(71.36)", "just(63.86 67.369)"]
*%

#defined preferred/2. #defined written_as/3. #defined leads/2. #defined ratio/4.

option(Case, Option) :- option(Case, Option, _, _, _, _).

% A ratio is as implausible as its terms are large and as it misses the sound; one that is exact is always believed.
implausible(Case, Option, 0) :- ratio(Case, Option, _, 0).
implausible(Case, Option, Remoteness + 2 * Miss) :- ratio(Case, Option, Remoteness, Miss), Miss > 0.
implausible(Case, Option, 0) :- option(Case, Option), not ratio(Case, Option, _, _).

% The letter stays unless its sign would have to change by a semitone or more.
keeps_letter(Case, Option) :-
    option(Case, Option, Letter, Semitones, _, _), written_as(Case, Letter, Cents), |100 * Semitones - Cents| < 100.

in_key(Case, Option) :- option(Case, Option, _, _, Fifths, _), key_centre(Case, Key, _), Key - 1 <= Fifths <= Key + 5.

% Sharps lead up and flats down.
misleads(Case, Option) :- option(Case, Option, _, Semitones, _, _), Semitones < 0, leads(Case, up).
misleads(Case, Option) :- option(Case, Option, _, Semitones, _, _), Semitones > 0, leads(Case, down).

% Objections in the order of their weight. The last two only settle ties, in favour of the sharp.
objections(Case, Option, (Unwanted, Implausible, Renamed, Foreign, Weight, Misleading, |Fifths - Centre|, -Fifths, Option)) :-
    option(Case, Option, _, _, Fifths, Weight), key_centre(Case, _, Centre), implausible(Case, Option, Implausible),
    Unwanted = #count { 1 : not preferred(Case, Option) },
    Renamed = #count { 1 : not keeps_letter(Case, Option) },
    Foreign = #count { 1 : not in_key(Case, Option) },
    Misleading = #count { 1 : misleads(Case, Option) }.

least(Case, Least) :- key_centre(Case, _, _), Least = #min { Objections : objections(Case, _, Objections) }.
spelling(Case, Option) :- least(Case, Least), objections(Case, Option, Least).
