"""Fits the weights of facts/perform/shaping.toml, and sizes accents and open hairpins: python -m benchmarks.fit_shaping

Least squares, by onset and by note together, with each piece counting alike. The pieces set aside are never read.
"""

from collections import defaultdict

import numpy as np
from scipy.optimize import nnls

from benchmarks.pianists import pieces
from notalog.perform import perform
from notalog.resources import shipped_table

TABLE = shipped_table("perform", "shaping.toml")
IDEAS = list(TABLE["fitted"])
# The recordings put these near nothing, but a melody alone, or a chord in the middle, would have no shape without them.
AT_LEAST = {"top": 4, "rising": 7, "beat": 4}
SIGNS = ["open hairpins", "open hairpins, after their end", "aimed hairpins", "accent signs", "sf and the like"]


def shaping_of(piece):
    return perform(piece.score, ["shaped"])._shaping


def ideas(piece):
    shaping = shaping_of(piece)
    return [{note.id: share for note, share in shaping.shares(piece.score.parts, {idea: 1})} for idea in IDEAS]


def covariances(piece):
    """Of the written loudness, each idea and the players, by onset and by note."""
    shaping, notes = shaping_of(piece), perform(piece.score).notes
    written = {name: own.velocity - (1 - shaping.narrowed) * own.loudness for name, own in notes.items()}
    return [np.cov(each) for each in piece.both_ways([written, *ideas(piece)])]


def fit(matrices):
    """The weights, with 1 for the written loudness first. What an idea has at least goes with that column."""
    basis = np.eye(1 + len(IDEAS))
    basis[1:, 0] = [AT_LEAST.get(idea, 0) for idea in IDEAS]
    total = matrices.sum((0, 1))
    root = np.linalg.cholesky(basis.T @ total[:-1, :-1] @ basis)
    weights = basis @ nnls(root.T, np.linalg.solve(root, basis.T @ total[:-1, -1]))[0]
    return weights / weights[0]


def agreement(own, weights):
    return own[:, :-1, -1] @ weights / np.sqrt(own[:, :-1, :-1] @ weights @ weights * own[:, -1, -1])


def signs(piece):
    """What the score says, taken apart: the level, how far open and aimed hairpins have led from it, and accents."""
    performance = perform(piece.score)
    curves, found = {curve.line.id: curve for curve in performance.curves}, defaultdict(lambda: defaultdict(float))
    for note in (note for part in piece.score.parts for note in part.notes):
        own = performance.notes[note.id]
        curve = curves[own.line]
        since = max(time for time in curve.line.levels if time <= note.onset)
        last = [swell for swell in curve.swells if since <= swell.hairpin.start < note.onset][-1:]
        found["level"][note.id] = curve.at(since)
        for swell in last:
            kind = "aimed hairpins" if not swell.inferred else "open hairpins"
            kind += ", after their end" * (swell.inferred and note.onset > swell.hairpin.end)
            found[kind][note.id] = own.loudness - curve.at(since)
        if own.accent:
            kind = "accent signs" if own.accent.endswith("accent") else "sf and the like"
            found[kind][note.id] = own.velocity - own.loudness
    return [found[name] for name in ("level", *SIGNS)]


def sizes(matrices):
    """How many times its usual size each sign would need, to stand to the levels as it does when played."""
    total = matrices.sum(0)
    weights = np.linalg.lstsq(total[:-1, :-1], total[:-1, -1])[0]
    return weights[1 : 1 + len(SIGNS)] / weights[0]


def main():
    matrices = np.array([covariances(piece) for piece in pieces(set_aside=False)])
    print(
        "[fitted]", *(f"{idea} = {weight:.0f}" for idea, weight in zip(IDEAS, fit(matrices)[1:], strict=True)), sep="\n"
    )
    left_out = [agreement(own, fit(np.delete(matrices, index, 0))) for index, own in enumerate(matrices)]
    print("# Each piece left out in turn: {:.3f} by onset, {:.3f} by note".format(*np.mean(left_out, 0)))
    apart = np.array([np.cov(piece.both_ways([*signs(piece), *ideas(piece)])[1]) for piece in pieces(set_aside=False)])
    total = apart.sum(0)
    slope = np.linalg.lstsq(total[:-1, :-1], total[:-1, -1])[0][0] * np.mean(
        [each.spread for each in pieces(set_aside=False)]
    )
    print(f"# levels: played {slope:.2f} times as far apart as the map has them")
    drawn = np.random.default_rng(0).integers(len(apart), size=(1000, len(apart)))
    ranges = np.percentile([sizes(apart[each]) for each in drawn], [5, 95], axis=0)
    for sign, size, low, high in zip(SIGNS, sizes(apart), *ranges, strict=True):
        print(f"# {sign}: {size:.2f} times the usual size; {low:.2f} to {high:.2f} in 90 % of resampled sets of pieces")


if __name__ == "__main__":
    main()
