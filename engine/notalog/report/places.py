"""Which bars of a long score are engraved."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from notalog.report.documents import events_of
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.score.places import bar_index


class Window(NamedTuple):
    """Some parts, by id, from one tick and before another."""

    start: int
    end: int
    parts: frozenset[str]


def windows(score: Score, findings: Sequence[Window], questions: Sequence[Window]) -> list[Window]:
    """As many of both kinds as each has room for, from the first on, with a bar before and after.

    They come in the order of time, and those that touch are joined. With none of either, the opening is shown.
    """
    limits = shipped_table("report", "page.toml")["places"]
    frame = max(score.parts, key=lambda part: len(part.bars))
    onsets = {part.id: sorted(each.onset for each in events_of(part)) for part in score.parts}
    few = sum(part.staves for part in score.parts) <= limits["all-staves"]

    def size(window: Window) -> int:
        own = (onsets[name] for name in window.parts)
        return sum(bisect_left(each, window.end) - bisect_left(each, window.start) for each in own)

    chosen: list[Window] = []
    room = {name: limits[name] for name in ("findings", "questions")}
    wanted = [*(("findings", each) for each in findings), *(("questions", each) for each in questions)]
    for kind, (start, end, parts) in wanted or [
        ("findings", Window(frame.bars[0].start, score.end, frozenset(onsets)))
    ]:
        first = bar_index(frame, start)
        last = min(bar_index(frame, max(start, end - 1)), first + limits["bars"])
        bars = frame.bars[max(0, first - 1) : last + 2]
        new = Window(bars[0].start, bars[-1].end, frozenset(onsets) if few else parts)
        touched = [each for each in chosen if each.start <= new.end and new.start <= each.end]
        starts, ends, sets = zip(new, *touched, strict=True)
        joined = Window(min(starts), max(ends), frozenset().union(*sets))
        if (cost := size(joined) - sum(map(size, touched))) <= room[kind] or not chosen:
            chosen = [*(each for each in chosen if each not in touched), joined]
            room[kind] -= cost
    return sorted(chosen)
