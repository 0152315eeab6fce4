"""The expression controller, which carries a curve through held notes and down to silence."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from notalog.form import Passage
from notalog.perform.curve import Curve
from notalog.perform.loudness import LOUDEST
from notalog.perform.polyline import Polyline
from notalog.resources import shipped_table


def expression_changes(curve: Curve, onsets: Sequence[int], passages: Sequence[Passage]) -> Iterator[tuple[float, int]]:
    """(played tick, value). It depends on the curve alone, so a new note never disturbs those that are held."""
    level = Polyline(_controller_points(curve))
    fade = _fades(curve, onsets)
    sent = None
    for start, end, played in passages:
        for left, right in pairwise(sorted({start, end, *level.corners(start, end), *fade.corners(start, end)})):
            first, last = round(level.at(left) * fade.at(left)), round(level.before(right) * fade.before(right))
            time, steps = played + left - start, abs(last - first)
            if first != sent:
                yield time, first
            for step in range(1, steps + 1):
                yield time + (right - left) * (step - 0.5) / steps, first + step * (1 if last > first else -1)
            sent = last


def _controller_points(curve: Curve) -> Iterator[tuple[int, int]]:
    """Wherever the curve moves, the controller moves by at least 1."""
    before, sent = None, 0
    share = shipped_table("dynamics", "playback.toml")["share-of-expression"]
    for time, value in curve.points:
        due = round(LOUDEST - share * (LOUDEST - value))
        if before is None:
            sent = due
        elif value != before:
            sent = min(max(due, sent + 1), LOUDEST) if value > before else max(min(due, sent - 1), 1)
        before = value
        yield time, sent


def _fades(curve: Curve, onsets: Sequence[int]) -> Polyline:
    """A factor that takes the last note of a hairpin to niente down to 0, and the first of one from niente up."""
    levels = curve.line.levels
    points: list[tuple[int, float]] = [(0, 1)]
    hairpins = sorted(curve.line.hairpins)
    for index, (start, end, kind) in enumerate(hairpins):
        inside = onsets[bisect_right(onsets, start) : bisect_left(onsets, end)]
        if kind == "cresc" and levels.get(start) == "niente":
            points += [(start, points[-1][1]), (start, 0), (inside[0] if inside else end, 1)]
        elif kind == "dim" and levels.get(end) == "niente":
            points += [(inside[-1] if inside else start, 1), (end, 0)]
            following = [each.start for each in hairpins[index + 1 : index + 2]]
            if again := [*onsets[bisect_left(onsets, end) : bisect_right(onsets, end) + 1], *following]:
                points += [(min(again), 0), (min(again), 1)]
    return Polyline(points)
