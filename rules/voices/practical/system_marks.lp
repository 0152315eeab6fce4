%*
name = "marksForAll"
kind = "library"
summary = "Tempo, jumps and rehearsal marks are printed once, on top, and hold for every player."
inputs = "sign(Mark, Part, Staff, Time, Kind), below(Mark), rate_at(Time), start(Time); parts count from 0 at the top"
outputs = "for_all(Mark)"
*%

#defined sign/5. #defined below/1. #defined rate_at/1.

steers("segno"; "coda"; "fine"; "dacapo"; "dalsegno"; "tocoda"; "repeat_start"; "repeat_end"; "tempo"; "metronome").
for_all(Mark) :- sign(Mark, _, _, _, Kind), steers(Kind).
for_all(Mark) :- sign(Mark, _, _, _, "rehearsal").

% Words name the tempo or the jump if they stand with one, or over the top staff where a tempo begins.
for_all(Mark) :- sign(Mark, Part, Staff, Time, "words"), sign(_, Part, Staff, Time, Kind), steers(Kind).
for_all(Mark) :- sign(Mark, 0, 1, Time, "words"), rate_at(Time), not below(Mark).
for_all(Mark) :- sign(Mark, 0, 1, Time, "words"), start(Time), not below(Mark).
