"""Mongeau and Sankoff's distance between melodies, with consolidation and fragmentation."""

from collections.abc import Sequence
from functools import cache
from math import inf
from typing import NamedTuple

from notalog.resources import shipped_table


class Tune(NamedTuple):
    cents: Sequence[int]
    lengths: Sequence[float]
    """In whole notes; empty if the rhythm does not count."""


class Alignment(NamedTuple):
    distance: float
    first: int
    last: int


@cache
def pitch_cost(cents: int) -> float:
    weights = shipped_table("rhythm", "similarity.toml")
    dissonance = weights["interval"][round(abs(cents) / 100) % 12]
    return float(weights["edit"] + weights["wrong_pitch"] + weights["interval_share"] * dissonance) if cents else 0.0


def in_other_key(distance: float) -> float:
    """The same melody is at 0 in any key. Among the many that are only near, the key is evidence."""
    return distance and round(distance + float(shipped_table("rhythm", "similarity.toml")["other_key"]), 4)


def align(query: Tune, text: Tune, end: int, slack: int) -> Alignment:
    """The stretch of `text` that is nearest to `query`.

    Only alignments are tried that stay within `slack` notes of the one in which the query ends on note `end`.
    """
    weights = shipped_table("rhythm", "similarity.toml")
    edit, most, per_whole = weights["edit"], weights["most_fragments"], 16 * weights["semiquaver"]
    count, size = len(query.cents), len(text.cents)
    addition = edit if query.lengths else edit + weights["untimed_addition"]
    own = [length * per_whole for length in query.lengths] or [0.0] * count
    other = [length * per_whole for length in text.lengths] if query.lengths else [0.0] * size
    # rows[i][j] is the cost of the query's first i notes against a stretch that ends before note j, and its start.
    rows = [[(0.0, j) for j in range(size + 1)]]
    pitches: list[list[float]] = []
    for i in range(count):
        centre = end + 2 - count + i
        low, high = max(0, centre - slack), min(size, centre + slack)
        near = range(max(0, low - most), min(size, high + most))
        costs = [inf] * size
        costs[near.start : near.stop] = [pitch_cost(text.cents[j] - query.cents[i]) for j in near]
        pitches.append(costs)
        above, row, length = rows[i], [(inf, 0)] * (size + 1), own[i]
        for j in range(low, high + 1):
            best, start = above[j]
            best += addition + length
            if j:
                cost = row[j - 1][0] + edit + other[j - 1]
                if cost < best:
                    best, start = cost, row[j - 1][1]
                spent, total = -edit, 0.0
                for k in range(j - 1, max(-1, j - 1 - most), -1):  # Replacement, then fragmentation.
                    spent += edit + costs[k]
                    if spent > best:
                        break
                    total += other[k]
                    cost = above[k][0] + spent + abs(total - length)
                    if cost < best or (cost == best and k == j - 1):
                        best, start = cost, above[k][1]
                spent, total = costs[j - 1], length
                for k in range(i - 1, max(-1, i - most), -1):  # Consolidation.
                    spent += edit + pitches[k][j - 1]
                    if spent > best:
                        break
                    total += own[k]
                    cost = rows[k][j - 1][0] + spent + abs(total - other[j - 1])
                    if cost < best:
                        best, start = cost, rows[k][j - 1][1]
            row[j] = best, start
        rows.append(row)
    stop = min(range(1, size + 1), key=lambda j: (round(rows[-1][j][0], 4), abs(j - 1 - end)))
    distance, start = rows[-1][stop]
    return Alignment(round(distance, 4), min(start, stop - 1), stop - 1)
