"""From a line's groups to its curve. The quotients give the proportions; the loudness map gives the size."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from notalog.dynamics import Analysis, Group, Hairpin, Limit, Line
from notalog.perform.fitting import Move, Range, fit_chain, fit_group
from notalog.perform.loudness import LOUDEST, Loudness
from notalog.perform.polyline import Polyline
from notalog.resources import shipped_table

_WAYS = {"cresc": 1, "dim": -1}


class Swell(NamedTuple):
    """A hairpin as it is played, from the loudness `first` to `last`."""

    hairpin: Hairpin
    first: int
    last: int
    limit: Limit | None
    """What the notation leaves open about its end; None if a level stands there as its target."""
    inferred: bool
    """Whether the score does not say how loud it ends."""
    depth: int = 0
    """How many hairpins it rides on."""


@dataclass(frozen=True)
class Curve:
    """The loudness of one line along the written score, without accents."""

    analysis: Analysis
    swells: tuple[Swell, ...]
    _polyline: Polyline

    def __repr__(self) -> str:
        return f"<Curve of {self.line.id}: {len(self.swells)} hairpins>"

    @property
    def line(self) -> Line:
        return self.analysis.line

    @property
    def points(self) -> list[tuple[int, float]]:
        """The corners as (tick, loudness). Two at one tick are a sudden change."""
        return self._polyline.points

    def at(self, time: float) -> float:
        """The loudness of a note struck at this tick."""
        return self._polyline.at(time)

    def before(self, time: float) -> float:
        """The loudness reached by this tick, before any sudden change."""
        return self._polyline.before(time)


def curve_of(analysis: Analysis, loudness: Loudness) -> Curve:
    line = analysis.line
    tracer = _Tracer(analysis, loudness)
    groups = list(reversed(analysis.groups))
    arrived = None
    for time, following in pairwise([*sorted(line.levels), line.events[-1] + 1]):
        # A target that had to make way for its hairpins stays where they brought it.
        current = loudness.levels[line.levels[time]] if arrived is None else arrived
        tracer.hold(time, current)
        arrived = None
        if groups and groups[-1].start < following:
            group = groups.pop()
            aimed = not group.case.startswith("?")
            wanted, room = _wanted(group, current, loudness)
            moves = fit_group(wanted, [_WAYS[each.kind] for each in group.hairpins], aimed, room, loudness)
            for hairpin, move in zip(group.hairpins, moves, strict=True):
                tracer.play(hairpin, move, 0)
            arrived = moves[-1][1] if aimed else None
    tracer.hold(max(line.part.end, tracer.points[-1][0]), tracer.points[-1][1])
    return Curve(analysis, tuple(tracer.swells), Polyline(tracer.points))


def _wanted(group: Group, current: int, loudness: Loudness) -> tuple[list[float], Range]:
    """The loudness at the group's start and at each end, and the range that it should keep to."""
    right = loudness.levels.get(group.right, current) if group.right != group.left else current
    low, high = sorted((current, right))
    share = shipped_table("dynamics", "playback.toml")["share-of-room"]
    below = min(loudness.reach, round(share * (low - loudness.softest)))
    above = min(loudness.reach, round(share * (LOUDEST - high)))
    if group.case[0] in "<>":
        values = [current + float(q) * (right - current) for q in (Fraction(0), *group.q)]
    else:
        values = [current + offset for offset in _offsets(group, loudness)]
    # What overshoots the levels is squeezed into the room, which keeps every direction.
    over, under = above / max(above, max(values) - high, 1), below / max(below, low - min(values), 1)
    squeezed = [min(max(each, low), high) + over * max(0, each - high) - under * max(0, low - each) for each in values]
    return squeezed, (low - below, high + above)


def _offsets(group: Group, loudness: Loudness) -> list[float]:
    """For a group without two different levels to give it a size: its largest hairpin moves one step."""
    heights = [Fraction(0), *(-q if group.right == "bottom" else q for q in group.q)]
    largest = max(abs(later - height) for height, later in pairwise(heights))
    return [float(height * loudness.step / largest) for height in heights]


class _Tracer:
    """Collects the points from left to right, and lets inner hairpins ride on the outer ones."""

    def __init__(self, analysis: Analysis, loudness: Loudness) -> None:
        self.points: list[tuple[int, float]] = []
        self.swells: list[Swell] = []
        self._loudness = loudness
        layers = analysis.layers()
        self._hairpins = [*(sorted(layer.line.hairpins) for layer in layers), []]
        self._limits = [{limit.onset: limit for limit in layer.limits} for layer in layers]
        self._added = analysis.line.levels.keys() - analysis.written_levels
        self._changes = {
            (depth, hairpin): later - offset
            for depth, layer in enumerate(layers[1:], 1)
            for group in layer.groups
            for hairpin, (offset, later) in zip(group.hairpins, pairwise(_offsets(group, loudness)), strict=True)
        }

    def hold(self, time: int, value: float) -> None:
        """Stay as loud as before until `time`, and be at `value` from then on."""
        self._add(time, self.points[-1][1] if self.points else value)
        self._add(time, value)

    def play(self, hairpin: Hairpin, move: Move, depth: int) -> None:
        limit = self._limits[depth].get(hairpin.end)
        self.swells.append(Swell(hairpin, *move, limit, bool(limit or depth) or hairpin.end in self._added, depth))
        riders = self._riders(hairpin, depth + 1)
        if riders == [hairpin._replace(kind="dim")] and not self._riders(hairpin, depth + 2):
            self._swell_and_fade(riders[0], move, depth + 1)
            return
        for span, (first, last) in self._ride(hairpin, move, riders, depth + 1):
            if span.kind:
                self.play(span, (first, last), depth + 1)
            else:
                self.hold(span.start, first)
                self._add(span.end, last)
        self.hold(hairpin.end, move[1])

    def _riders(self, outer: Hairpin, depth: int) -> list[Hairpin]:
        layer = self._hairpins[depth]
        among = layer[bisect_left(layer, (outer.start,)) : bisect_left(layer, (outer.end,))]
        return [rider for rider in among if rider.end <= outer.end]

    def _swell_and_fade(self, rider: Hairpin, move: Move, depth: int) -> None:
        """Over the very same events, < and > can only be heard in turn: files write a messa di voce like that."""
        peak = min(LOUDEST, max(move) + self._loudness.step)
        self.swells.append(Swell(rider, peak, move[1], self._limits[depth].get(rider.end), True, depth))
        self.hold(rider.start, move[0])
        self._add((rider.start + rider.end) // 2, peak)
        self._add(rider.end, move[1])

    def _ride(
        self, outer: Hairpin, move: Move, riders: Sequence[Hairpin], depth: int
    ) -> Iterator[tuple[Hairpin, Move]]:
        """The riders, and as hairpins of no kind the gaps, in which the outer hairpin catches up."""
        loudness = self._loudness
        straight = Polyline(zip(outer[:2], move, strict=True))
        starting = {rider.start: rider for rider in riders}
        times = sorted({*outer[:2], *(time for rider in riders for time in rider[:2])})
        spans = [starting.get(start, Hairpin(start, end, "")) for start, end in pairwise(times)]
        wanted, offset = [float(move[0])], 0.0
        for span in spans:
            offset = min(max(offset + self._changes[depth, span], -loudness.reach), loudness.reach) if span.kind else 0
            wanted.append(straight.at(span.end) + offset)
        for step in range(loudness.least, 0, -1):
            links = [(_WAYS[span.kind], step) if span.kind else (_WAYS[outer.kind], 0) for span in spans]
            if values := fit_chain(wanted, links, (loudness.softest, LOUDEST), (move[0],) * 2, (move[1],) * 2):
                yield from zip(spans, pairwise(values), strict=True)
                return
        # No unbroken curve does justice to both, so each rider sets out afresh from the outer hairpin.
        for span in spans:
            first, last = (round(straight.at(time)) for time in span[:2])
            if way := _WAYS.get(span.kind):
                room = (loudness.softest, LOUDEST)
                yield span, fit_group([first, first + way * loudness.least], [way], False, room, loudness)[0]
            else:
                yield span, (first, last)

    def _add(self, time: int, value: float) -> None:
        if self.points[-1:] != [(time, value)]:
            self.points.append((time, value))
