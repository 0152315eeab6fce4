"""Whatever bears on the tempo, laid out along the order of play as the input of rules/perform/tempo.lp."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from notalog.form import Passage
from notalog.perform.manner import Row, bare, meaning_in
from notalog.perform.sounding import pass_number
from notalog.readers.metronome import beat_length
from notalog.resources import shipped_table
from notalog.score import Mark, Score
from notalog.score.places import metre_at
from notalog.solver.terms import Name

_DEGREES = (None, "little", "much")


def unrolled(items: Sequence[tuple[Any, ...]], passages: Sequence[Passage]) -> Iterator[tuple[Any, ...]]:
    """Items are sorted and start with a written tick. Each comes after its played tick, once for each time through."""
    onsets = [item[0] for item in items]
    for start, end, played in passages:
        for item in items[bisect_left(onsets, start) : bisect_left(onsets, end)]:
            yield played + item[0] - start, *item


class TempoMarks:
    """Times are played ticks."""

    def __init__(self, score: Score, passages: Sequence[Passage]) -> None:
        self.score, self.passages = score, passages
        self.end = sum(end - start for start, end, _ in passages)
        self.rates: dict[int, float] = {time: rate for time, _, rate in unrolled(sorted(score.tempos), passages)}
        self.modulations: dict[int, float] = {}
        self._barlines = [time for time, _ in unrolled([(bar.start,) for bar in score.parts[0].bars], passages)]
        self._found: list[Row] = [("starts", 0)]
        self._links: list[tuple[str, int, int]] = []
        self._found += [("starts", time) for time, *_ in unrolled(sorted(score.movements), passages)]
        self._read_leaps()
        self._read_marks()
        linked = (time for _, *times in self._links for time in times)
        self.times = sorted({self.end, *self.rates, *linked, *(row[1] for row in self._found)})

    def rows(self) -> Iterator[Row]:
        points = {time: point for point, time in enumerate(self.times)}
        yield from (("point", point, bisect_right(self._barlines, time)) for time, point in points.items())
        yield from ((name, points[time], *rest) for name, time, *rest in self._found)
        yield from ((name, points[time], points[other]) for name, time, other in self._links)
        before = None
        for time, rate in sorted(self.rates.items()):
            yield (
                "rate",
                points[time],
                Name("level" if before in (None, rate) else "up" if rate > (before or 0) else "down"),
            )
            before = rate

    def bars_later(self, time: int, count: int) -> int:
        index = bisect_right(self._barlines, time) + count - 1
        return self._barlines[index] if index < len(self._barlines) else self.end

    def _read_leaps(self) -> None:
        known: dict[tuple[int, int], int] = {}
        reached = self.passages[0].start
        for start, end, played in self.passages:
            if start != reached:
                self._found.append(("leaps", played))
                firsts = (first + start - since for (since, until), first in known.items() if since <= start < until)
                if (first := next(firsts, None)) is not None:
                    self._links.append(("revisits", played, first))
            known.setdefault((start, end), played)
            reached = end

    def _read_marks(self) -> None:
        marks = [mark for part in self.score.parts for mark in part.marks if _bears_on_tempo(mark)]
        counts: Counter[str] = Counter()
        ends: dict[int, int] = {}
        for time, _, mark in unrolled(
            [(mark.onset, mark) for mark in sorted(marks, key=lambda mark: mark.onset)], self.passages
        ):
            counts[mark.id] += 1
            if mark.passes and pass_number(self.score, mark.onset, counts[mark.id]) not in mark.passes:
                continue
            if mark.kind == "tempo":
                self.rates[time] = float(mark.text)
            elif ratio := _ratio(mark):
                self.modulations[time] = ratio
                self._found.append(("modulation", time))
            else:
                self._found += [(name, time, *rest) for name, *rest in _meanings(mark.text)]
                self._found.append(("metre_at", time, *metre_at(self.score.parts[0], mark.onset)[1:]))
                if mark.end and mark.end > mark.onset:
                    ends.setdefault(time, min(self.end, time + mark.end - mark.onset))
        self._links += [("dashes", *each) for each in ends.items()]


def _bears_on_tempo(mark: Mark) -> bool:
    if mark.kind == "tempo":
        return bool(re.fullmatch(r"[0-9]{1,5}(\.[0-9]*)?", mark.text) and float(mark.text))
    return bool(_ratio(mark) or (mark.kind in ("words", "dynamic") and _meanings(mark.text)))


def _ratio(mark: Mark) -> float | None:
    """By how much a metric modulation changes the rate."""
    old, new = map(beat_length, mark.metronome) if mark.metronome else (None, None)
    return float(new / old) if old and new else None


@lru_cache(maxsize=4096)
def _meanings(text: str) -> tuple[Row, ...]:
    table = shipped_table("perform", "words.toml")
    if re.search(table["not-a-tempo"], bare(text)):
        return ()
    if change := meaning_in("changes", text):
        percent = table["percents"].get(change, [100] * 3)[_DEGREES.index(meaning_in("degrees", text))]
        return (("says", Name(change), percent),)
    terms = [
        (match.start(), -len(match[0]), rate)
        for pattern, rate in table["terms"].items()
        if (match := re.search(rf"\b({pattern})\b", bare(text))) and bare(text).count(" ", 0, match.start()) < 3
    ]
    # In small letters and among other words, as in "grave, ému", it tells the character.
    return (("term", min(terms)[2]),) if terms and not (text.islower() and " " in text.strip()) else ()
