"""Piecewise linear maps of performance time."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import groupby
from statistics import fmean


class Warp:
    """Takes old times to new ones through the given pairs, and never reverses two times.

    Outside the pairs a time stays, or with `carry` moves as far as the nearest pair does.
    """

    def __init__(self, pairs: Iterable[tuple[float, float]], *, carry: bool = False) -> None:
        self._carry = carry
        self._old: list[float] = []
        # Neighbours that changed places share their mean, as in isotonic regression.
        pools: list[tuple[float, int]] = []
        for old, group in groupby(sorted(set(pairs)), key=lambda pair: pair[0]):
            self._old.append(old)
            new, size = fmean([new for _, new in group]), 1
            while pools and pools[-1][0] > new:
                earlier, count = pools.pop()
                new, size = (earlier * count + new * size) / (count + size), count + size
            pools.append((new, size))
        self._new = [new for new, size in pools for _ in range(size)]

    def __call__(self, time: float) -> float:
        old, new = self._old, self._new
        index = bisect_left(old, time)
        if index < len(old) and old[index] == time:
            return new[index]
        if 0 < index < len(old):
            before, after = new[index - 1] - old[index - 1], new[index] - old[index]
            moved = time + between(time, old[index - 1], before, old[index], after)
            return min(max(moved, new[index - 1]), new[index])
        nearest = min(index, len(old) - 1)
        return time + (new[nearest] - old[nearest]) if self._carry and old else time


def between(x: float, x1: float, y1: float, x2: float, y2: float) -> float:
    """The line through two points, at `x`."""
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def rising(values: Sequence[float]) -> list[int]:
    """The indices of a longest strictly increasing subsequence."""
    tails: list[int] = []
    previous: list[int] = []
    for index, value in enumerate(values):
        length = bisect_left(tails, value, key=values.__getitem__)
        previous.append(tails[length - 1] if length else -1)
        if length == len(tails) or value < values[tails[length]]:
            tails[length : length + 1] = [index]
    chain = tails[-1:]
    while chain and previous[chain[-1]] >= 0:
        chain.append(previous[chain[-1]])
    return chain[::-1]
