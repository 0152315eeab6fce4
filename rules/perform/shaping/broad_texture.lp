%*
name = "broad-texture"
kind = "library"
summary = "Music that spreads from a deep bass to a high treble is played more fully than music in a narrow compass."
*%

sounded(Bar) :- bar_texture(_, Bar, _, _, _, _, _).
compass(Bar, Top - Bottom) :- sounded(Bar),
    Top = #max { High : bar_texture(_, Bar, _, High, _, _, _) }, Bottom = #min { Low : bar_texture(_, Bar, Low, _, _, _, _) }.

% Taken with its neighbours, so that the loudness does not jump at each barline.
beside(Bar, Bar + (-1..1)) :- bar(_, Bar, _, _, _).
near(Bar, Other, Semitones) :- beside(Bar, Other), compass(Other, Semitones).
breadth(Bar, Sum / Bars) :- near(Bar, _, _),
    Sum = #sum { Semitones, Other : near(Bar, Other, Semitones) }, Bars = #count { Other : near(Bar, Other, _) }.

% In percent of an octave. Below one and a half octaves it is a single line, and beyond four and a half it is full.
bar_share(breadth, Bar, 100 * (|Semitones - 18| - |Semitones - 54|) / 24) :- breadth(Bar, Semitones).
