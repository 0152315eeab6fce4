"""A match with its bars aligned, on one clock."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from notalog.compare.alignment import Feature, Print, Step, align
from notalog.compare.bars import Cell, Side
from notalog.compare.items import Item
from notalog.compare.parts import Match
from notalog.compare.pitches import UNISON
from notalog.score import Score

_LANDMARKS = ("note", "rehearsal", "tempo", "words", "dynamic", "fermata", "repeat", "barline")


@dataclass(slots=True, eq=False)
class Passage:
    """Bars that answer to each other, or a bar that one version lacks."""

    cells: tuple[list[Cell], list[Cell]]
    at: tuple[Cell, Cell]
    """On each side its first bar, or else the bar that it would stand before, or else the last."""
    time: int
    end: int

    @property
    def lone(self) -> bool:
        return not all(self.cells)

    def items(self, side: int) -> list[Item]:
        return [item for cell in self.cells[side] for item in cell.items]


class Line:
    def __init__(self, match: Match, score: Score, other: Score, resolution: int) -> None:
        self.match = match
        ours, theirs = _staff_numbers(match)
        self.sides = (
            Side(score, match.a, ours, UNISON, resolution),
            Side(other, match.b, theirs, match.shift, resolution),
        )
        self.prints = [[_print(side, cell) for cell in side.cells] for side in self.sides]
        self.passages: list[Passage] = []

    def follow(self, steps: Sequence[Step]) -> None:
        """Put the bars and all that they hold on the shared clock."""
        time, (a, b) = 0, self.sides
        for index, (xs, ys) in enumerate(steps):
            cells = a.cells[xs.start : xs.stop], b.cells[ys.start : ys.stop]
            at = a.cells[min(xs.start, len(a.cells) - 1)], b.cells[min(ys.start, len(b.cells) - 1)]
            end = time + max(1, *(sum(cell.length for cell in each) for each in cells))
            for each in cells:
                for cell in each:
                    cell.passage, cell.time = index, time + (each[0].length if cell is not each[0] else 0)
            self.passages.append(Passage(cells, at, time, end))
            time = end
        for number, side in enumerate(self.sides):
            for cell in side.cells:
                for item in cell.items:
                    item.side, item.passage = number, cell.passage
                    item.time = item.until = cell.time + side.ticks(item.onset - cell.start)
                    if item.end is not None:
                        held = item.note or item.family == "rest"
                        item.until = item.time + side.ticks(item.end - item.onset) if held else self._end(side, item)

    def _end(self, side: Side, item: Item) -> int:
        """A line that stops at a barline does so in both versions, even if their bars differ in length."""
        end = item.end or 0
        cell = side.cell_at(end, closing=True)
        if not item.on and end == cell.end and self.passages[cell.passage].cells[item.side][-1] is cell:
            return self.passages[cell.passage].end
        return side.time(end)

    def own_time(self, side: int, passage: int, time: int) -> int:
        """The tick in one version's own score."""
        cells, own = self.passages[passage].cells[side], self.sides[side]
        if not cells:
            return self.passages[passage].at[side].start
        cell = cells[-1] if time >= cells[-1].time else cells[0]
        onset = cell.start - (cell.time - time) * own.score.resolution // own.resolution
        within = onset < cell.end or (onset == cell.end and cell is own.cells[-1])
        return max(cell.start, onset) if within else cell.start


def align_lines(lines: Sequence[Line]) -> None:
    """Bars come and go in all parts at once, so the parts are aligned together, unless one is far better off alone."""
    joint = None
    if len(lines) > 1 and all(len({len(line.prints[side]) for line in lines}) == 1 for side in (0, 1)):
        ours, theirs = (
            [_joined(bars) for bars in zip(*(line.prints[k] for line in lines), strict=True)] for k in (0, 1)
        )
        joint = align(ours, theirs)
    for line in lines:
        if joint and (misfits := _misfits(line, joint)) <= 2:
            line.follow(joint)
        else:
            own = align(*line.prints)
            line.follow(joint if joint and 2 * _misfits(line, own) >= misfits else own)


def _misfits(line: Line, steps: Sequence[Step]) -> int:
    a, b = line.prints
    return sum(len(xs) != len(ys) or a[xs[0]].notes != b[ys[0]].notes for xs, ys in steps)


def _print(side: Side, cell: Cell) -> Print:
    notes: list[Any] = []
    others: list[Any] = []
    for item in cell.items:
        if item.family == "note":
            notes.append(
                (side.ticks(item.onset - cell.start), item.pitch.cents, side.ticks((item.end or 0) - item.onset))
            )
        elif item.family in _LANDMARKS:
            others.append((side.ticks(item.onset - cell.start), item.value))
    of_notes = hash((cell.length, frozenset(notes)))
    return Print(hash((of_notes, frozenset(others))), of_notes, cell.length, partial(_features, notes, others))


def _features(notes: list[Any], others: list[Feature]) -> Iterator[Feature]:
    """Each note three times over, so that it still counts for something with another pitch, length or place."""
    for offset, cents, length in notes:
        yield from ((offset, cents), (offset, (length,)), (None, cents))
    yield from others


def _joined(bars: Sequence[Print]) -> Print:
    def features() -> Iterator[Feature]:
        return ((offset, (index, what)) for index, bar in enumerate(bars) for offset, what in bar.features)

    whole, notes = hash(tuple(bar.whole for bar in bars)), hash(tuple(bar.notes for bar in bars))
    return Print(whole, notes, max(bar.length for bar in bars), features)


def _staff_numbers(match: Match) -> tuple[list[dict[int, int]], list[dict[int, int]]]:
    """For each part of either side, the numbers of its staves: A's from the top, and B's after their partners."""
    numbers: dict[tuple[int, int], int] = {}
    for part in match.a:
        numbers |= {(id(part), staff): len(numbers) + staff for staff in range(1, part.staves + 1)}
    theirs = {(id(b.part), b.number): numbers.get((id(a.part), a.number), 0) for a, b in match.staves}
    staves = [(id(part), staff) for part in match.b for staff in range(1, part.staves + 1)]
    free = (number for number in range(1, len(numbers) + len(staves) + 1) if number not in set(theirs.values()))
    for staff in staves:
        theirs[staff] = theirs.get(staff) or next(free)
    ours, other = (
        [{staff: table[id(part), staff] for staff in range(1, part.staves + 1)} for part in parts]
        for parts, table in ((match.a, numbers), (match.b, theirs))
    )
    return ours, other
