"""The level and the hairpins in force."""

from bisect import bisect_left
from collections.abc import Iterator

from notalog.compiler import FactBase
from notalog.dynamics.reading import read_lines
from notalog.music.place import moments_of
from notalog.music.playing import carried
from notalog.music.relations import Rows, named_rows, whole
from notalog.solver.terms import quote


def _moments(base: FactBase, start: int, end: int) -> Iterator[int]:
    moments = moments_of(base)
    yield start
    yield from moments[bisect_left(moments, start + 1) : bisect_left(moments, end)]


@whole
def level_span(base: FactBase) -> Rows:
    for line in read_lines(base).lines:
        first_time: dict[int, tuple[int, int | None]] = {}
        for start, end, since, _ in carried(base, [(time, time) for time in sorted(line.levels)]):
            first_time.setdefault(start, (end, since))
        key = quote(line.id)
        spans = sorted(first_time.items())
        yield from ((key, start, end, line.levels[since], since) for start, (end, since) in spans if since is not None)


@whole
def level_in_force(base: FactBase) -> Rows:
    spans = named_rows(base, "level_span/5")
    for line, start, end, level, since in spans:
        yield from ((line, time, level, since) for time in _moments(base, start, end))


@whole
def level_at(base: FactBase) -> Rows:
    return (row[:3] for row in named_rows(base, "level_in_force/4"))


@whole
def hairpin_at(base: FactBase) -> Rows:
    for line in read_lines(base).lines:
        key = quote(line.id)
        for start, end, way in sorted(line.hairpins):
            yield from ((key, time, start, end, way) for time in _moments(base, start, end) if time < end)
