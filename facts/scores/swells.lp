% A made-up line with two groups of hairpins: p < > < f, and f > < p, which adds up against its levels.
facts_version(1).
resolution(16).
title("Swells").
part("P1", 1, "Oboe", 1).

note(N, "P1", 1, 4 * N, 4) :- N = 0..15.
dynamic_mark("m1", "P1", 1, 0, "p").
wedge("w1", "P1", 1, 0, 12, cresc).
wedge("w2", "P1", 1, 12, 16, dim).
wedge("w3", "P1", 1, 16, 24, cresc).
dynamic_mark("m2", "P1", 1, 24, "f").
wedge("w4", "P1", 1, 32, 36, dim).
wedge("w5", "P1", 1, 36, 48, cresc).
dynamic_mark("m3", "P1", 1, 48, "p").
