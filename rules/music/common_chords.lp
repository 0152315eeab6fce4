%*
name = "common-chords"
kind = "library"
summary = "The root and quality of each set of pitch classes that is a triad or a seventh chord."
*%

% Semitones above the root.
chord_tone(major, (0; 4; 7)).
chord_tone(minor, (0; 3; 7)).
chord_tone(diminished, (0; 3; 6)).
chord_tone(augmented, (0; 4; 8)).
chord_tone(dominant_seventh, (0; 4; 7; 10)).
chord_tone(major_seventh, (0; 4; 7; 11)).
chord_tone(minor_seventh, (0; 3; 7; 10)).
chord_tone(half_diminished, (0; 3; 6; 10)).
chord_tone(diminished_seventh, (0; 3; 6; 9)).

complete(Classes, Root, Quality) :-
    chord_tone(Quality, 0), Root = 0..11, Classes = #sum { Bit : chord_tone(Quality, Tone), Bit = 2 ** ((Root + Tone) \ 12) }.
spells(Classes, Root, Quality) :- complete(Classes, Root, Quality).
% A perfect fifth is often left out.
spells(Classes - 2 ** ((Root + 7) \ 12), Root, Quality) :- complete(Classes, Root, Quality), chord_tone(Quality, 7).

common_chord(Classes, Root, Quality) :- spells(Classes, Root, Quality), has_class(Classes, Root).
chord_at(Time, Root, Quality) :- sonority(Time, _, _, Classes, _), common_chord(Classes, Root, Quality).
