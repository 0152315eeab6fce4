% A case that notation programs cannot write: a marimba's natural decay,
% made up for by turning up its amplifier over the very same notes.
facts_version(1).
resolution(16).
title("Decay against amplification").
part("P1", 1, "Marimba", 1).

note(N, "P1", 1, 4 * N, 4) :- N = 0..4.
dynamic_mark("m1", "P1", 1, 0, "mf").
wedge("w1", "P1", 1, 0, 16, cresc).
wedge("w2", "P1", 1, 0, 16, dim).
