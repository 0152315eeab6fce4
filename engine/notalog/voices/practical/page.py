"""The symbols of a part, with the times at which some end and others start on each staff."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.resources import shipped_table
from notalog.score import Part
from notalog.score.clefs import TREBLE, middle_line
from notalog.voices.practical.symbols import Symbol, symbols_of

MOST_VOICES = 16
"""More symbols than this at once on a staff are no notation, and would take cubic time to match."""


class Junction(NamedTuple):
    """A time on a staff. `held` sound through it."""

    staff: int
    time: int
    ending: list[Symbol]
    held: list[Symbol]
    starting: list[Symbol]
    crowd: int
    """The most symbols at once, just before or just after."""

    @property
    def free_ends(self) -> list[Symbol]:
        """Those that end and that no beam takes on."""
        return [each for each in self.ending if not each.figure or each.figure[-1] is each]

    @property
    def free_starts(self) -> list[Symbol]:
        return [each for each in self.starting if not each.figure or each.figure[0] is each]


class Page:
    def __init__(self, part: Part) -> None:
        self.part = part
        self.everything = symbols_of(part)
        self.symbols = [symbol for symbol in self.everything if symbol.end > symbol.onset]
        self.barlines = {bar.start for bar in part.bars} | {part.end}
        staves: dict[int, list[Symbol]] = {number: [] for number in range(1, part.staves + 1)}
        for symbol in self.symbols:
            staves.setdefault(symbol.staff, []).append(symbol)
        self.staves = {number: list(_junctions(number, symbols)) for number, symbols in staves.items()}
        self.crowded = [each for junctions in self.staves.values() for each in junctions if each.crowd > 1]

    @cached_property
    def contested(self) -> list[Junction]:
        return [each for each in self.crowded if each.ending and each.starting and each.crowd <= MOST_VOICES]

    @cached_property
    def in_company(self) -> set[Symbol]:
        """The symbols that share their staff with another for some of their time."""
        crowds = (each.held + each.starting for each in self.crowded)
        return {symbol for crowd in crowds if len(crowd) > 1 for symbol in crowd}

    @cached_property
    def beamed(self) -> dict[Symbol, Symbol]:
        """From each symbol to the next under its beam."""
        figures = (each.figure for each in self.symbols if each.figure and each.figure[0] is each)
        return {one: other for figure in figures for one, other in pairwise(figure)}

    @cached_property
    def single_steps(self) -> list[tuple[Symbol, Symbol]]:
        """Where a single line goes on, and no beam says so."""
        lone = (each for junctions in self.staves.values() for each in junctions if each.crowd == 1)
        steps = ((each.ending[0], each.starting[0]) for each in lone if each.ending and each.starting)
        return [(one, other) for one, other in steps if one.closing is one and other.opening is other]

    @cached_property
    def slur_ends(self) -> set[str | None]:
        """The ids of the heads on which a slur ends, unless it comes from a grace note."""
        ornaments = {None, *(note.id for note in self.part.notes if not note.duration)}
        return {link.end for link in self.part.links if link.kind == "slur" and link.start not in ornaments}

    @cached_property
    def curves(self) -> dict[Symbol, list[tuple[str, Symbol]]]:
        """The ties, slurs and lines from each symbol. A slur counts from the end of a figure to the start of one."""
        owners: dict[str | None, list[Symbol]] = defaultdict(list)
        for symbol in self.everything if self.part.links else ():
            for head in symbol.heads:
                owners[head.id].append(symbol)
        found = defaultdict(list)
        for link in self.part.links:
            for start in owners.get(link.start, ()):
                for end in owners.get(link.end, ()):
                    one, other = (start.closing, end.opening) if link.kind == "slur" else (start, end)
                    found[one].append((link.kind, other))
        return dict(found)

    def junction(self, staff: int, time: int) -> Junction | None:
        """The latest one up to this time."""
        junctions = self.staves.get(staff, [])
        index = bisect_right(junctions, time, key=lambda junction: junction.time)
        return junctions[index - 1] if index else None

    def sounding(self, staff: int, time: int) -> list[Symbol]:
        junction = self.junction(staff, time)
        return junction.held + junction.starting if junction else []

    def middle_line(self, staff: int, time: int) -> int:
        """Its height, which clefs and octave signs move."""
        times, heights = self._middle_lines[staff]
        return heights[bisect_right(times, time)]

    @cached_property
    def _middle_lines(self) -> dict[int, tuple[list[int], list[int]]]:
        table = shipped_table("voices", "practical.toml")
        changes: dict[int, list[tuple[int, bool, int]]] = defaultdict(list)
        for clef in self.part.clefs:
            changes[clef.staff].append((clef.onset, True, middle_line(clef)))
        for mark in self.part.marks:
            if mark.kind == "ottava" and mark.end and (shift := table["octave_signs"].get(mark.text)):
                changes[mark.staff] += [(mark.onset, False, shift), (mark.end, False, 0)]
        lines = {}
        for staff in self.staves:
            state = {True: middle_line(TREBLE), False: 0}
            times, heights = [], [state[True]]
            for time, is_clef, value in sorted(changes[staff], key=lambda change: (change[0], abs(change[2]))):
                state[is_clef] = value
                times.append(time)
                heights.append(sum(state.values()))
            lines[staff] = times, heights
        return lines


def page_of(base: FactBase, part: Part) -> Page:
    return base.once((Page, part.id), lambda: Page(part))


def _junctions(staff: int, symbols: list[Symbol]) -> Iterator[Junction]:
    ending: dict[int, list[Symbol]] = defaultdict(list)
    starting: dict[int, list[Symbol]] = defaultdict(list)
    for symbol in symbols:
        ending[symbol.end].append(symbol)
        starting[symbol.onset].append(symbol)
    sounding: list[Symbol] = []
    for time in sorted(ending.keys() | starting.keys()):
        ends, starts = ending[time], starting[time]
        # Keeping only the latest of an endless pile-up keeps this linear.
        held = [each for each in sounding[-4 * MOST_VOICES :] if each.end > time]
        sounding = held + starts
        yield Junction(staff, time, ends, held, starts, len(held) + max(len(ends), len(starts)))
