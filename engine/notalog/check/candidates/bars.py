"""Bars, staves and notes whose lengths do not add up."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import chain, pairwise

from notalog.check.candidates import Row
from notalog.compiler import FactBase
from notalog.limits import MAX_TICKS
from notalog.resources import shipped_table
from notalog.score import Bar, Note, Part, Rest
from notalog.score.places import bar_index
from notalog.solver.terms import Name


def _irregular(base: FactBase) -> list[tuple[Part, int, int]]:
    """(part, index of the bar, its nominal length)."""

    def find() -> Iterator[tuple[Part, int, int]]:
        for part in base.score.parts:
            starts = [metre.onset for metre in part.metres]
            lengths = [0, *(beats * base.score.resolution // unit for _, beats, unit in part.metres)]
            for index, bar in enumerate(part.bars):
                nominal = lengths[bisect_right(starts, bar.start)]
                if nominal and bar.filled != nominal:
                    yield part, index, nominal

    return base.once(_irregular, lambda: list(find()))


def irregular_bars(base: FactBase) -> Iterator[Row]:
    for part, index, nominal in _irregular(base):
        yield part.id, index + 1, part.bars[index].start, part.bars[index].filled, nominal


def _divides(before: Bar, after: Bar) -> bool:
    return bool(before.barline or before.repeat_times or after.repeat_start or before.voltas != after.voltas)


def features(base: FactBase) -> Iterator[Row]:
    signs: dict[str, dict[int, set[str]]] = {}
    movement_starts = {movement.onset for movement in base.score.movements}
    for part, index, _ in _irregular(base):
        if part.id not in signs:
            signs[part.id] = defaultdict(set)
            for item in _items(part):
                if item.signs:
                    signs[part.id][bar_index(part, item.onset)].update(item.signs)
        bar = part.bars[index]
        last = index + 1 == len(part.bars) or bar.end in movement_starts
        found = {
            "first": index == 0 or bar.start in movement_starts,
            "last": last,
            "implicit": bar.implicit,
            "opens_section": index > 0 and _divides(part.bars[index - 1], bar),
            "closes_section": not last and _divides(bar, part.bars[index + 1]),
            "fermata": "fermata" in signs[part.id][index],
            "small_notes": not signs[part.id][index].isdisjoint(("small", "cue")),
        }
        yield from ((part.id, index + 1, Name(feature)) for feature, holds in found.items() if holds)


def sections_before(base: FactBase) -> Iterator[Row]:
    rehearsals = {mark.onset for part in base.score.parts for mark in part.marks if mark.kind == "rehearsal"}
    for part in base.score.parts:
        starts = [bar.start for before, bar in pairwise(part.bars) if _divides(before, bar) or bar.start in rehearsals]
        for time in sorted({mark.onset for mark in part.marks if mark.kind == "dynamic"}):
            if index := bisect_right(starts, time):
                yield part.id, time, starts[index - 1]


def _items(part: Part) -> Iterator[Note | Rest]:
    return chain(part.notes, part.rests)


class _Bar:
    """How far the voices and staves of one bar reach."""

    def __init__(self) -> None:
        self.last: dict[str | None, Note | Rest] = {}
        """By voice."""
        self.opening: dict[int, set[str | None]] = defaultdict(set)
        """By staff, the voices that start the bar there."""
        self.reached: dict[int, int] = {}

    def add(self, item: Note | Rest, start: int) -> None:
        end, last = item.onset + item.duration, self.last.get(item.voice)
        if last is None or end > last.onset + last.duration:
            self.last[item.voice] = item
        if item.onset == start:
            self.opening[item.staff].add(item.voice)
        if end > self.reached.get(item.staff, -1):
            self.reached[item.staff] = end


def _shortfalls(base: FactBase) -> tuple[list[Row], list[Row]]:
    """The rows of short_staff and of short_voice. A voice on a short staff is not listed again."""
    staves: list[Row] = []
    voices: list[Row] = []
    for part in base.score.parts:
        if part.staves == 1 and len({item.voice for item in _items(part)}) == 1:
            continue  # A short voice is then a short bar.
        starts, contents = [bar.start for bar in part.bars], [_Bar() for _ in part.bars]
        for item in _items(part):
            if item.duration:
                index = bisect_right(starts, item.onset) - 1
                contents[index].add(item, starts[index])
        for index, (bar, content) in enumerate(zip(part.bars, contents, strict=True)):
            end = bar.start + bar.filled
            short = {
                voice: item for voice, item in content.last.items() if item.end < end and voice not in bar.gapped_voices
            }
            told = set()
            for staff, opening in content.opening.items() if short and part.staves > 1 else ():
                if opening <= short.keys() and content.reached[staff] < end and staff not in bar.gaps:
                    item = max((short[voice] for voice in opening), key=lambda item: (item.end, item.id))
                    staves.append((part.id, staff, item.id, item.end, end))
                    told |= opening
            voices += [
                (part.id, index + 1, voice, item.id, item.end, end)
                for voice, item in short.items()
                if voice and voice not in told
            ]
            beside = contents[index - 1] if index else contents[min(1, len(contents) - 1)]
            for staff, opening in beside.opening.items() if content.last else ():
                if staff not in content.reached and staff not in bar.gaps and opening.isdisjoint(content.last):
                    staves.append((part.id, staff, Name("none"), bar.start, end))
    return staves, voices


def short_staves(base: FactBase) -> list[Row]:
    return base.once(_shortfalls, lambda: _shortfalls(base))[0]


def short_voices(base: FactBase) -> list[Row]:
    return base.once(_shortfalls, lambda: _shortfalls(base))[1]


def _misprinted(base: FactBase) -> Iterator[tuple[Note | Rest, Part, int]]:
    values = shipped_table("note-values.toml")

    @cache
    def printed(value: str | None, dots: int, tuplet: tuple[int, int] | None) -> int | None:
        if value not in values:
            return None
        actual, normal = tuplet or (1, 1)
        wholes = Fraction(values[value]) * (2 - Fraction(1, 2 ** min(dots, 8))) * Fraction(normal, actual)
        return min(round(wholes * base.score.resolution), MAX_TICKS)

    for part in base.score.parts:
        for item in _items(part):
            ticks = printed(item.value, item.dots, item.tuplet)
            if ticks != item.duration and ticks is not None and item.duration:
                yield item, part, ticks


def misprinted(base: FactBase) -> Iterator[Row]:
    for item, part, ticks in base.once(_misprinted, lambda: list(_misprinted(base))):
        yield item.id, part.id, item.onset, item.duration, ticks


def misprint_features(base: FactBase) -> Iterator[Row]:
    for item, part, _ in base.once(_misprinted, lambda: list(_misprinted(base))):
        bar = part.bars[bar_index(part, item.onset)]
        found = {
            "fills_bar": isinstance(item, Rest) and item.onset == bar.start and item.duration >= bar.filled,
            "tremolo": "tremolo" in item.signs,
            "tuplet": item.tuplet is not None,
            "hidden": not item.visible,
        }
        yield from ((item.id, Name(feature)) for feature, holds in found.items() if holds)
