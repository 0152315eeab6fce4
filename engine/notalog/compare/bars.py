"""One version's side of a match, cut into bars."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from notalog.compare.items import SETTINGS, Item, items_of
from notalog.compare.pitches import Interval
from notalog.score import Bar, Part, Score
from notalog.score.places import metre_at

HEADS = ("note", "grace", "cue")
# No file asks for a longer rest in earnest.
_LONGEST_REST = 1000


@dataclass(slots=True, eq=False)
class Cell:
    """A bar. One of those that a multi-bar rest stands for may have no ticks of its own."""

    start: int
    end: int
    length: int
    """In the ticks that both versions share."""
    label: str
    items: list[Item] = field(default_factory=list)
    time: int = 0
    passage: int = 0


class Side:
    def __init__(
        self, score: Score, parts: Sequence[Part], staves: Sequence[Mapping[int, int]], shift: Interval, resolution: int
    ) -> None:
        self.score, self.parts, self.resolution = score, parts, resolution
        self.cells = list(self._cells(max(parts, key=lambda part: len(part.bars))))
        self._starts = [cell.start for cell in self.cells]
        self.settings: list[Item] = []
        seen = set()
        for part, numbers in zip(parts, staves, strict=True):
            for item in items_of(score, part, numbers, shift):
                if item.family in SETTINGS:
                    self.settings.append(item)
                    continue
                if not item.staff:  # A level between two staves is one level, though a file may give it to both.
                    if (key := (item.family, item.value, item.onset, item.end)) in seen:
                        continue
                    seen.add(key)
                self.cell_at(item.onset).items.append(item)
        self._write_out_repeats(parts)

    def ticks(self, own: int) -> int:
        return own * self.resolution // self.score.resolution

    def cell_at(self, own: int, closing: bool = False) -> Cell:
        """At a barline, what is `closing` belongs to the bar before."""
        return self.cells[max(0, (bisect_left if closing else bisect_right)(self._starts, own) - 1)]

    def time(self, own: int) -> int:
        cell = self.cell_at(own)
        return cell.time + self.ticks(own - cell.start)

    def _cells(self, part: Part) -> Iterator[Cell]:
        bars = part.bars or [Bar("1", 0, 0, 0)]
        onsets = sorted(note.onset for each in self.parts for note in each.notes)
        for bar, following in zip(bars, [*bars[1:], None], strict=True):
            _, beats, unit = metre_at(part, bar.start)
            full, length, count = beats * self.score.resolution // unit, bar.end - bar.start, 1
            if bisect_left(onsets, bar.start) == bisect_left(onsets, bar.end):
                if full and length > full and not length % full:
                    count, length = length // full, full
                elif bar.multi_rest > 1 and _stands_alone(bar, following, onsets):
                    count = bar.multi_rest
            count = min(count, _LONGEST_REST)
            for index in range(count):
                start = min(bar.start + index * length, bar.end)
                label = str(int(bar.label) + index) if index and _is_number(bar.label) else bar.label
                yield Cell(start, min(start + length, bar.end), self.ticks(length), label)

    def _write_out_repeats(self, parts: Sequence[Part]) -> None:
        """A bar that holds only the sign for 'the same again' holds the notes that it stands for."""
        for part in parts:
            for index, bar in enumerate(part.bars):
                if 0 < bar.repeats_bars <= index:
                    cell, source = self.cell_at(bar.start), self.cell_at(part.bars[index - bar.repeats_bars].start)
                    if cell is not source and not any(item.note and item.part is part for item in cell.items):
                        by = cell.start - source.start
                        cell.items = [item for item in cell.items if item.family != "rest" or item.part is not part]
                        cell.items += [
                            replace(item, onset=item.onset + by, end=item.end and item.end + by, id="", tone=None)
                            for item in source.items
                            if item.part is part and (item.note or item.on or item.family == "rest")
                        ]


def _is_number(label: str) -> bool:
    return label.isdecimal() and len(label) < 9


def _stands_alone(bar: Bar, following: Bar | None, onsets: list[int]) -> bool:
    """Whether the file leaves out the further bars of a multi-bar rest."""
    if following is None or bisect_left(onsets, following.start) < bisect_left(onsets, following.end):
        return True
    numbered = _is_number(bar.label) and _is_number(following.label)
    return numbered and int(following.label) - int(bar.label) == bar.multi_rest
