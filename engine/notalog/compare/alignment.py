"""Aligning two rows of bars, in time that grows with their length and not with its square."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

Step = tuple[range, range]
"""Bars of A and the bars of B that answer to them. One may be empty, and one may hold two bars for the other's one."""

Feature = tuple[int | None, object]
"""Something in a bar, and its offset if that matters."""

# Two wholly different bars cost 1.
_GAP, _GAP_OPENING, _BARLINE, _CHANGE = 0.6, 0.3, 0.3, 0.02
# Up to so many pairs of bars are all tried; beyond that, those within the band of a likely diagonal.
_EVERY_PAIR, _BAND = 2500, 6
_MOST_RETURNS, _MOST_DEPTH = 4, 4


@dataclass(eq=False)
class Print:
    """A bar's fingerprints: a hash of all that it holds, and one of its notes alone."""

    whole: int
    notes: int
    length: int
    find_features: Callable[[], Iterable[Feature]]

    @cached_property
    def features(self) -> frozenset[Feature]:
        return frozenset(self.find_features())


def align(a: Sequence[Print], b: Sequence[Print]) -> list[Step]:
    steps: list[Step] = []
    _align(a, b, range(len(a)), range(len(b)), steps, 0)
    return steps


def _align(a: Sequence[Print], b: Sequence[Print], xs: range, ys: range, steps: list[Step], depth: int) -> None:
    most = min(len(xs), len(ys))
    head = next((k for k in range(most) if a[xs[k]].whole != b[ys[k]].whole), most)
    tail = next((k for k in range(most - head) if a[xs[~k]].whole != b[ys[~k]].whole), most - head)
    steps += ((xs[k : k + 1], ys[k : k + 1]) for k in range(head))
    xs, ys = xs[head : len(xs) - tail], ys[head : len(ys) - tail]
    large = len(xs) * len(ys) > _EVERY_PAIR
    if anchors := _anchors(a, b, xs, ys) if large and depth < _MOST_DEPTH else []:
        x, y = xs.start, ys.start
        for i, j in anchors:
            _align(a, b, range(x, i), range(y, j), steps, depth + 1)
            steps.append((range(i, i + 1), range(j, j + 1)))
            x, y = i + 1, j + 1
        _align(a, b, range(x, xs.stop), range(y, ys.stop), steps, depth + 1)
    elif xs or ys:
        for (i, j), (k, m) in _cheapest(a[xs.start : xs.stop], b[ys.start : ys.stop], large):
            if i < k and j < m:
                steps.append((xs[i:k], ys[j:m]))
            else:
                steps += ((xs[n : n + 1], ys[j:j]) for n in range(i, k))
                steps += ((xs[k:k], ys[n : n + 1]) for n in range(j, m))
    steps += ((range(xs.stop + k, xs.stop + k + 1), range(ys.stop + k, ys.stop + k + 1)) for k in range(tail))


def _anchors(a: Sequence[Print], b: Sequence[Print], xs: range, ys: range) -> list[tuple[int, int]]:
    """The longest rising chain of bars that, with both their neighbours, are rare and as frequent in both."""
    places: dict[object, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, (bars, indexes) in enumerate(((a, xs), (b, ys))):
        for i in indexes[1:-1]:
            places[bars[i - 1].notes, bars[i].notes, bars[i + 1].notes][side].append(i)
    rare = (both for both in places.values() if len(both[0]) == len(both[1]) <= _MOST_RETURNS)
    ends: list[int] = []
    lasts: list[tuple[int, int]] = []
    before = {}
    for pair in sorted(pair for ours, theirs in rare for pair in zip(ours, theirs, strict=True)):
        length = bisect_left(ends, pair[1])
        before[pair] = lasts[length - 1] if length else None
        ends[length : length + 1], lasts[length : length + 1] = [pair[1]], [pair]
    chain, link = [], lasts[-1] if lasts else None
    while link:
        chain.append(link)
        link = before[link]
    return chain[::-1]


def _cheapest(a: Sequence[Print], b: Sequence[Print], banded: bool) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    """The moves of least cost from (0, 0) to the far corner. A gap of any length is one move, so bands connect."""
    cost, came = {(0, 0): 0.0}, {}
    down: dict[int, tuple[float, tuple[int, int]]] = {}
    for i, columns in enumerate(_columns(a, b, banded)):
        across = None
        for j in columns:
            options = [
                (start[0] + _GAP_OPENING + _GAP * n, start[1]) for start, n in ((down.get(j), i), (across, j)) if start
            ]
            if (origin := (i - 1, j - 1)) in cost:
                x, y = a[i - 1], b[j - 1]
                options.append(
                    (cost[origin] + (x.whole != y.whole and _CHANGE + _distance(x.features, y.features)), origin)
                )
            if (origin := (i - 2, j - 1)) in cost and _add_up(a[i - 2], a[i - 1], b[j - 1]):
                options.append((cost[origin] + _joining(a[i - 2], a[i - 1], b[j - 1]), origin))
            if (origin := (i - 1, j - 2)) in cost and _add_up(b[j - 2], b[j - 1], a[i - 1]):
                options.append((cost[origin] + _joining(b[j - 2], b[j - 1], a[i - 1]), origin))
            if options:
                cost[i, j], came[i, j] = min(options)
            if (here := cost.get((i, j))) is not None:
                if j not in down or here - _GAP * i < down[j][0]:
                    down[j] = here - _GAP * i, (i, j)
                if not across or here - _GAP * j < across[0]:
                    across = here - _GAP * j, (i, j)
    moves, point = [], (len(a), len(b))
    while point in came:
        moves.append((came[point], point))
        point = came[point]
    return moves[::-1]


def _columns(a: Sequence[Print], b: Sequence[Print], banded: bool) -> Iterator[Iterable[int]]:
    """For each row: around the diagonals from both corners, and around the bar that starts at the same time."""
    times = [0, *accumulate(bar.length for bar in b)]
    for i, time in enumerate([0, *accumulate(bar.length for bar in a)]):
        if not banded:
            yield range(len(b) + 1)
            continue
        centres = (i, i + len(b) - len(a), bisect_left(times, time))
        near = {j for centre in centres for j in range(max(0, centre - _BAND), min(len(b), centre + _BAND) + 1)}
        yield sorted(near)


def _add_up(first: Print, second: Print, both: Print) -> bool:
    return first.length + second.length == both.length and 0 < first.length < both.length


def _joining(first: Print, second: Print, both: Print) -> float:
    later = ((None if offset is None else offset + first.length, what) for offset, what in second.features)
    return _BARLINE + _distance(first.features.union(later), both.features)


def _distance(a: frozenset[Feature], b: frozenset[Feature]) -> float:
    return 1 - (2 * len(a & b) + 1) / (len(a) + len(b) + 1)
