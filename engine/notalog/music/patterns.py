"""Beamed groups that follow each other with one rhythm and contour, as in sequences and accompaniments."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby, pairwise

from notalog.music.twins import LINE, Passage
from notalog.music.views import grouped

_SHORTEST_RUN = 3


def _groups(bar: Passage) -> Iterator[tuple[Hashable, Passage]]:
    """Each with what its like must share. Unbeamed notes are like nothing."""
    heights = bar.figure.view.heights
    for beam, members in groupby(bar.chords, key=lambda chord: chord[0].beam):
        chords = list(members)
        if not beam or len(chords) < 2:
            yield None, bar
            continue
        tops = [chord[0] for chord in chords]
        lines = [heights[top.id] for top in tops]
        contour = [(a < b, a > b, abs(a - b) > 1) for a, b in pairwise(lines)]
        likeness = (*[top.duration for top in tops], *contour)
        yield likeness, Passage(bar.figure, tops[0].onset, chords, tops, (LINE * lines[0],), 0, 0)


def runs_of(bars: Sequence[Passage]) -> Iterator[list[Passage]]:
    for voice in grouped(bars, lambda each: each.figure.voice).values():
        run: list[Passage] = []
        last: Hashable = None
        for likeness, group in (each for bar in voice for each in _groups(bar)):
            if not likeness or likeness != last or group.figure.bar > run[-1].figure.bar + 1:
                yield from [run] * (len(run) >= _SHORTEST_RUN)
                run, last = [], likeness
            run.append(group)
        yield from [run] * (len(run) >= _SHORTEST_RUN)
