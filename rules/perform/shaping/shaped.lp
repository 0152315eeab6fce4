%*
name = "shaped"
kind = "shaping"
summary = "Adds what players do unasked: the melody above its accompaniment, a rising line growing, the weight of the beat."
imports = ["melody-forward", "accompaniment-behind", "rising-line", "weight-of-beat", "broad-texture", "leading-part"]
outputs = """head_share(Idea, Id, Percent), pitch_share(Idea, Part, Midi, Percent), beat_share(Idea, Weight, Percent) and
bar_share(Idea, Bar, Percent), which are summed and centred in each part; subdued(Part, Bar, Percent), which scales that;
balance(Idea, Part, Bar, Percent), which is added as it is. Percent is of weight(Idea, Velocity)."""
example = """note(0, p, 1, 0, 4). note(N, p, 1, 4 * N, 4) :- N = 1..7. midi(N, 60 + 2 * N) :- N = 0..7."""

[parameters.percent]
default = 100
range = [0, 200]
summary = "How strongly."
*%

strength(Percent) :- parameter("shaped", percent, Percent).

% A keyboard's melody needs room above the level and its accompaniment below, so the levels draw together.
narrowed(Percent) :- self_accompanied(_), setting(narrowed, Percent).
