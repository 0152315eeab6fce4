"""Matching the starts of hairpins, slurs and other lines with their stops.

Real files write stops before starts, reuse a number while it is open, change it midway, or leave an end out.
So ends are matched in time order, and the order of the file only breaks ties.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")


@dataclass(slots=True, eq=False)
class End(Generic[T]):
    """A start or a stop. `order` is its place in the file, `bar` the index of its bar."""

    starts: bool
    number: str
    time: int
    order: int
    bar: int
    staff: int
    voice: str | None
    item: T
    overtaken: bool = False
    """A later line with the same number has been closed first."""
    followed: bool = False
    """The next end in the file with the same number is a stop."""
    promised: int | None = None
    """The order of that stop, if it is later in the same voice and bar."""


class Pair(NamedTuple, Generic[T]):
    start: End[T] | None
    stop: End[T] | None
    doubt: str | None = None
    """The kind of guess that the match rests on."""


# A doubtful match spans at most this many bars.
_REACH = 8
# A line that encloses another with its own number spans at most this many.
_NESTING_REACH = 4
# Starts that stay open pile up in a damaged file; looking at the latest few keeps matching linear.
_DEPTH = 16


def pair_ends(ends: Iterable[End[T]]) -> list[Pair[T]]:
    """Every end in one pair; an end without a partner is paired with None."""
    by_number: dict[str, list[End[T]]] = defaultdict(list)
    for end in ends:
        by_number[end.number].append(end)
    pairs: list[Pair[T]] = []
    loose: list[End[T]] = []
    for same_number in by_number.values():
        pairs.extend(_pair_in_time(same_number, loose))
    pairs.extend(_pair_loose(loose))
    return sorted(pairs, key=lambda pair: next(end.order for end in pair[:2] if end))


def _pair_in_time(ends: list[End[T]], loose: list[End[T]]) -> Iterator[Pair[T]]:
    ends.sort(key=lambda end: end.order)
    for end, following in pairwise(ends):
        end.followed = not following.starts
        together = (end.staff, end.voice, end.bar) == (following.staff, following.voice, following.bar)
        if end.voice and together and end.followed and end.time < following.time:
            end.promised = following.order
    instants = _instants(ends)
    yield from (Pair(start, stop) for start, stop in instants.items())
    taken = {*instants, *instants.values()}
    in_time = sorted((end for end in ends if end not in taken), key=lambda end: (end.time, end.starts))
    waiting: list[End[T]] = []
    matches = []
    for index, end in enumerate(in_time):
        if end.starts:
            if end not in taken:
                waiting.append(end)
            continue
        # A start whose number has been used again, and that lies far back, has lost its stop and must not take this.
        starts = [each for each in waiting[-_DEPTH:] if not each.overtaken or end.bar - each.bar <= _NESTING_REACH]
        if starts:
            free = [each for each in starts if each.promised in (None, end.order)] or starts
            start = max(free, key=lambda start: (start.staff == end.staff, not start.overtaken, _fit(start, end)))
            waiting.remove(start)
            rivals = [other for other in starts if other is not start and _fit(other, end)[:3] == _fit(start, end)[:3]]
            for rival in rivals:
                rival.overtaken = True
            matches.append((start, end, rivals))
        elif _starts_in_vain(end, in_time[index + 1 : index + 3]):
            taken.add(in_time[index + 1])
            yield Pair(in_time[index + 1], end)
        else:
            loose.append(end)
    unclosed = set(waiting)
    for start, stop, rivals in matches:
        yield Pair(start, stop, "shared_number" if start.overtaken or not unclosed.issuperset(rivals) else None)
    loose.extend(waiting)


def _starts_in_vain(stop: End[T], following: list[End[T]]) -> bool:
    """Whether a start at the time of a stray stop gets no stop of its own: a line of no length, written stop first."""
    return bool(following) and following[0].time == stop.time and all(end.starts for end in following)


def _instants(ends: list[End[T]]) -> dict[End[T], End[T]]:
    """Lines that take no time, such as a slur from a grace note: left in, each would steal a neighbour's end."""
    found = {}
    for index in range(len(ends) - 1):
        start, stop = ends[index], ends[index + 1]
        if start.starts and not stop.starts and start.time == stop.time:
            # Some programs write the next start before the last stop: start, start, stop, stop.
            after_start = index > 0 and ends[index - 1].starts and ends[index - 1].time < start.time
            before_stop = index + 2 < len(ends) and not ends[index + 2].starts and ends[index + 2].time > stop.time
            if not (after_start or before_stop):
                found[start] = stop
    return found


def _fit(start: End[T], stop: End[T]) -> tuple[bool, bool, bool, int]:
    # A start written after the stop, in a later voice, has as good a claim if no stop of its own follows it.
    in_order = start.order < stop.order or not start.followed
    return start.staff == stop.staff, start.voice == stop.voice, in_order, start.order


def _pair_loose(loose: list[End[T]]) -> Iterator[Pair[T]]:
    starts_by_bar: dict[int, dict[End[T], None]] = defaultdict(dict)
    for end in loose:
        if end.starts:
            starts_by_bar[end.bar][end] = None
    for stop in sorted((end for end in loose if not end.starts), key=lambda end: end.time):
        bars = range(stop.bar - _REACH, stop.bar + 2)
        near = [start for bar in bars for start in islice(reversed(starts_by_bar[bar]), 4 * _DEPTH)]
        near = [start for start in near if not start.overtaken]
        backwards = [start for start in near if start.number == stop.number and start.order < stop.order]
        # Grace notes share their time, so the file's order counts among them.
        earlier = [start for start in near if (start.time, start.order) < (stop.time, stop.order)]
        earlier = [start for start in earlier if start.staff == stop.staff]
        if not (backwards or earlier):
            yield Pair(None, stop)
            continue
        start = max(backwards or earlier, key=lambda start: (start.time, start.order))
        del starts_by_bar[start.bar][start]
        yield Pair(start, stop, "stop_before_start" if backwards else "mismatched_number")
    for starts in starts_by_bar.values():
        yield from (Pair(start, None) for start in starts)
