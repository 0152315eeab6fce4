"""A performance: played notes and pedal in seconds, and the structure that explains them."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from notalog.solver.catalogue import Catalogue
from notalog.timing.layout import Node
from notalog.timing.matchfile import MatchFile
from notalog.timing.played import Pedal, PlayedNote


class TimingWarning(UserWarning):
    """Something was left out or adjusted, and the work went on."""


class Bar(NamedTuple):
    label: str
    start: Fraction
    first_beat: Fraction
    """Where beat 1 falls, which for an upbeat lies before `start`."""
    beats: int = 0
    unit: int = 0
    """The time signature; 0 where there is none."""


class Breach(NamedTuple):
    """A place where a performance and its structure disagree."""

    rule: str
    onset: Fraction
    """Score time in whole notes."""
    bar: str | None
    beat: Fraction | None
    message: str

    def __str__(self) -> str:
        place = f"score time {self.onset}" if self.bar is None else f"bar {self.bar}"
        beat = "" if self.beat is None else f", beat {float(round(self.beat, 2)):g}"
        return f"{place}{beat}: {self.message}"


class Structure(ABC):
    """The descriptions of one piece. They all refer to the same played notes."""

    catalogue: Catalogue
    """The rules that it is built and checked by."""
    derived = False
    """Whether it was derived for real playing, which need not obey it."""
    bars: Sequence[Bar] = ()
    conflicts: Sequence[Breach] = ()

    @abstractmethod
    def descriptions(self, part: str | None = None) -> Iterator[Sequence[Node]]:
        """The top objects of each description, of one part or of the whole piece."""

    def why_missing(self, level: str) -> str:
        """A hint for a level that no description holds."""
        return ""

    @property
    def loose(self) -> frozenset[int]:
        """The played notes that no description holds."""
        return frozenset()

    @property
    def successors(self) -> Mapping[int, Sequence[int]]:
        """For articulation, the notes that follow a note, where they are not its right context."""
        return {}

    def bar_at(self, time: Fraction) -> Bar | None:
        index = bisect_right(self.bars, time, key=lambda bar: bar.start)
        return self.bars[max(0, index - 1)] if self.bars else None

    def breach(self, rule: str, time: Fraction, message: str) -> Breach:
        bar = self.bar_at(time)
        beat = 1 + (time - bar.first_beat) * bar.unit if bar and bar.unit else None
        return Breach(rule, time, bar.label if bar else None, beat, message)


@dataclass(frozen=True)
class TimedPerformance:
    """Made by `read_performance` or `from_tree`. Transformations return a new one and leave this one as it is."""

    notes: tuple[PlayedNote, ...]
    """In the order of the match file, or depth first with each ornament before its main object."""
    pedal: tuple[Pedal, ...]
    path: str | None = field(compare=False)
    _structure: Structure = field(compare=False)
    _match: MatchFile | None = field(default=None, compare=False)
    _other_times: tuple[float, ...] = ()
    """What else a match file gives in performance time, such as where the pedal lets a note go."""

    def __repr__(self) -> str:
        return f"<TimedPerformance {self.path or ''!r}: {len(self.notes)} notes, {len(self.pedal)} pedal events>"
