"""Turning wanted loudnesses into whole numbers so that no hairpin is rounded away."""

from collections.abc import Sequence
from itertools import pairwise

from notalog.perform.loudness import LOUDEST, Loudness

Range = tuple[int, int]
Move = tuple[int, int]
"""The loudness at a hairpin's start and at its end."""


def fit_group(wanted: Sequence[float], ways: Sequence[int], aimed: bool, room: Range, loudness: Loudness) -> list[Move]:
    """A move for each hairpin, upwards for the way 1 and downwards for -1. `wanted` starts with the level in force.

    If the hairpins do not fit, what yields is first the size of their steps, then the `room`, then the target,
    and last the level at the start.
    """
    anywhere = (loudness.softest, LOUDEST)
    first = (round(wanted[0]),) * 2
    last = (round(wanted[-1]),) * 2 if aimed else anywhere
    attempts = [(step, room, first, last) for step in range(loudness.least, 0, -1)]
    attempts += [(1, anywhere, first, last), (1, anywhere, first, anywhere), (1, anywhere, anywhere, anywhere)]
    for step, bounds, start, end in attempts:
        if values := fit_chain(wanted, [(way, step) for way in ways], bounds, start, end):
            return list(pairwise(values))
    half = len(ways) // 2
    if not half:  # The map leaves no room at all.
        return [(first[0], first[0])]
    return [
        *fit_group(wanted[: half + 1], ways[:half], False, room, loudness),
        *fit_group(wanted[half:], ways[half:], aimed, room, loudness),
    ]


def fit_chain(
    wanted: Sequence[float], links: Sequence[tuple[int, int]], bounds: Range, first: Range, last: Range
) -> list[int] | None:
    """Values near those wanted, where each link (way, step) moves at least its step; None if there are none."""
    floor, ceiling = bounds
    ranges = [(max(floor, last[0]), min(ceiling, last[1]))]
    for way, step in reversed(links):
        low, high = ranges[-1]
        ranges.append((floor, high - step) if way > 0 else (low + step, ceiling))
    ranges[-1] = max(ranges[-1][0], first[0]), min(ranges[-1][1], first[1])
    if any(low > high for low, high in ranges):
        return None
    values: list[int] = []
    for value, (low, high), (way, step) in zip(wanted, reversed(ranges), [(0, 0), *links], strict=True):
        if way > 0:
            low = max(low, values[-1] + step)
        elif way < 0:
            high = min(high, values[-1] - step)
        values.append(min(max(round(value), low), high))
    return values
