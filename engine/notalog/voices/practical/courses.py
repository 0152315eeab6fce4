"""How each voice runs through its bar, once the links inside the bars are made. The barlines are crossed with this."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.score.places import bar_index
from notalog.voices.practical.page import Page
from notalog.voices.practical.symbols import Symbol

_UPWARDS = {"up": 1, "down": -1, "none": 0}


class Course(NamedTuple):
    """The arguments of `course` in rules/voices/practical/symbol_roles.lp."""

    above: int
    below: int
    stem: str
    depth: int
    extent: str


@dataclass(slots=True, eq=False)
class _Run:
    bar: int
    onset: int
    end: int = 0
    sounding: int = 0
    heights: int = 0
    """Summed over the time that it sounds."""
    upwards: int = 0
    """Time in company with the stems up, less that with the stems down."""
    staves: set[int] = field(default_factory=set)

    @property
    def stem(self) -> str:
        return "up" if self.upwards > 0 else "down" if self.upwards < 0 else "none"


class Courses:
    def __init__(self, page: Page, following: dict[Symbol, Symbol]) -> None:
        self._part = part = page.part
        self._runs: dict[Symbol, _Run] = {}
        self._in_bar: dict[tuple[int, int], list[_Run]] = defaultdict(list)
        alone, company = dict(page.single_steps), page.in_company
        for symbol in page.symbols:
            run = self._runs.get(symbol) or _Run(bar_index(part, symbol.onset), symbol.onset)
            self._runs[symbol], run.end = run, symbol.end
            if symbol.staff not in run.staves:
                run.staves.add(symbol.staff)
                self._in_bar[symbol.staff, run.bar].append(run)
            if symbol.heads:
                length = symbol.end - symbol.onset
                run.sounding += length
                run.heights += (symbol.top + symbol.bottom) * length
                run.upwards += _UPWARDS[symbol.stem] * length if symbol in company else 0
            later = following.get(symbol) or alone.get(symbol)
            if later and later.onset < self._bar_end(run.bar):
                self._runs[later] = run

    def of(self, symbol: Symbol) -> Course | None:
        """None if the voice has only rests in this bar."""
        run = self._runs[symbol]
        if not run.sounding:
            return None
        above = below = depth = 0
        for other in self._in_bar[symbol.staff, run.bar]:
            if other is not run and other.sounding and other.onset < run.end and run.onset < other.end:
                lead = other.heights * run.sounding - run.heights * other.sounding
                above += lead > 0
                below += lead < 0
                depth += other.stem == run.stem and (lead > 0) == (run.stem != "down")
        whole = run.onset <= self._part.bars[run.bar].start and run.end >= self._bar_end(run.bar)
        return Course(above, below, run.stem, depth, "whole" if whole else "partial")

    def _bar_end(self, index: int) -> int:
        bars = self._part.bars
        return bars[index + 1].start if index + 1 < len(bars) else self._part.end
