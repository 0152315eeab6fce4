"""Carrying what is in force along the order of play."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeVar

from notalog.compiler import FactBase
from notalog.knowledge import rows_of

T = TypeVar("T")


def played_sections(base: FactBase) -> list[tuple[int, int]]:
    def in_order() -> list[Any]:
        return [(start, end) for _, start, end, _ in sorted(rows_of(base, "played_section/4"))]

    return base.once(played_sections, in_order)


def carried(base: FactBase, changes: Sequence[tuple[int, T]]) -> Iterator[tuple[int, int, T | None, bool]]:
    """Each stretch between the changes as it is played: start, end, the last change heard, and whether it is there.

    What is never played comes last, and takes over from the page.
    """
    times = [time for time, _ in changes]
    unplayed: Sequence[Any] = rows_of(base, "never_played/2")
    current: T | None = None
    for index, (start, end) in enumerate([*played_sections(base), *unplayed]):
        first, stop = bisect_left(times, start), bisect_left(times, end + (end == base.score.end))
        if index >= len(played_sections(base)):
            current = changes[first - 1][1] if first else None
        edges = [*times[first:stop], end]
        if start < edges[0]:
            yield start, edges[0], current, False
        for (_, current), (since, until) in zip(changes[first:stop], pairwise(edges), strict=True):
            yield since, until, current, True
