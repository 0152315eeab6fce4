%*
name = "leading-part"
kind = "library"
summary = "Among several parts, the one with the melody comes forward, bar by bar, and the others accompany it."
imports = ["shaping-roles"]
*%

ensemble :- pitched(Part), pitched(Other), Other != Part.
plays(Part, Bar, Top, Tune) :- ensemble, bar_texture(Part, Bar, _, _, Top, _, Tune).
sings(Part, Bar) :- plays(Part, Bar, _, _), part_family(Part, voice).

% A melody moves, though it may come to rest for a bar. A held or repeated note above it is no melody.
moves(Part, Bar + (0..1)) :- ensemble, bar_texture(Part, Bar, _, _, _, Pitches, _), Pitches > 1.

claim(Bar, Part, (2, Top), Tune) :- plays(Part, Bar, Top, Tune), sings(Part, Bar).
claim(Bar, Part, (1, Top), Tune) :- plays(Part, Bar, Top, Tune), moves(Part, Bar).
claim(Bar, Part, (0, Top), Tune) :- plays(Part, Bar, Top, Tune).
played(Bar) :- plays(_, Bar, _, _).
best_claim(Bar, Best) :- played(Bar), Best = #max { Claim : claim(Bar, _, Claim, _) }.
melody_is(Bar, Tune) :- best_claim(Bar, Claim), claim(Bar, _, Claim, Tune).

% Whoever doubles the melody shares it, but a keyboard that doubles a singer still accompanies.
sung_bar(Bar) :- sings(_, Bar).
backs_singer(Part, Bar) :- self_accompanied(Part), sung_bar(Bar), not sings(Part, Bar).
leads(Part, Bar) :- melody_is(Bar, Tune), plays(Part, Bar, _, Tune), not backs_singer(Part, Bar).
accompanies(Part, Bar) :- plays(Part, Bar, _, _), not leads(Part, Bar), not sings(Part, Bar).

% A keyboard has a melody and an accompaniment of its own, so it does not come forward as a whole.
balance(leading, Part, Bar, 100) :- leads(Part, Bar), not self_accompanied(Part).
balance(accompanying, Part, Bar, -100) :- accompanies(Part, Bar).
subdued(Part, Bar, Percent) :- accompanies(Part, Bar), setting(subdued, Percent).
