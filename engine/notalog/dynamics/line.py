"""A line of dynamics: the paper's events, levels and hairpins, with times in ticks."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from notalog.score import Part
from notalog.solver.terms import constant, quote


class Hairpin(NamedTuple):
    """It runs from its first event to the event after the last one that it covers."""

    start: int
    end: int
    kind: str
    """`cresc` or `dim`."""


@dataclass(frozen=True, eq=False)
class Line:
    """What one player, or one staff or voice of a split part, is told about loudness."""

    id: str
    part: Part
    events: tuple[int, ...]
    levels: Mapping[int, str]
    hairpins: frozenset[Hairpin]
    accents: Mapping[int, str] = field(default_factory=dict)
    staff: int | None = None
    voice: str | None = None
    split_at: tuple[int, ...] = ()
    """Where the marks made the part split into several lines."""
    inner: "Line | None" = None
    """The layer of hairpins that ride on this line's."""

    def __repr__(self) -> str:
        return f"<Line {self.id}: {len(self.levels)} levels, {len(self.hairpins)} hairpins>"

    @property
    def label(self) -> str:
        staff = f", staff {self.staff}" if self.staff and self.part.staves > 1 else ""
        return self.part.label + staff + (f", voice {self.voice}" if self.voice else "")

    def layers(self) -> Iterator["Line"]:
        """The line and those that ride on it, from the outside in."""
        line: Line | None = self
        while line:
            yield line
            line = line.inner

    def excerpt(self, start: int, end: int) -> "Line":
        """What is written from `start` and before `end`. A hairpin that starts there keeps its end and target."""
        hairpins = frozenset(hairpin for hairpin in self.hairpins if start <= hairpin.start < end)
        kept = {time for time in self.events if start <= time < end} | {hairpin.end for hairpin in hairpins}
        return replace(
            self,
            events=tuple(sorted(kept)) or (start,),
            levels={time: level for time, level in self.levels.items() if time in kept},
            hairpins=hairpins,
            accents={time: accent for time, accent in self.accents.items() if time in kept},
        )

    @cached_property
    def _rows(self) -> dict[str, list[str]]:
        # An event without a mark only hands on what it gets, so the rules need not see it.
        marked = sorted({self.events[0], *self.levels, *(time for hairpin in self.hairpins for time in hairpin[:2])})
        return {
            "line": [quote(self.part.id)],
            "line_staff": [str(self.staff)] if self.staff else [],
            "line_voice": [quote(self.voice)] if self.voice else [],
            "event": [f"{time},{bisect_left(self.events, time) + 1}" for time in marked],
            "next_event": [f"{time},{later}" for time, later in pairwise(marked)],
            "level": [f"{time},{level}" for time, level in self.levels.items()],
            "after_level": self._with_next(self.levels),
            "after_hairpin": self._with_next({hairpin.end for hairpin in self.hairpins}),
            "hairpin": [f"{start},{end},{kind}" for start, end, kind in sorted(self.hairpins)],
            "accent": [f"{time},{constant(accent)}" for time, accent in self.accents.items()],
        }

    def _with_next(self, times: Iterable[int]) -> list[str]:
        events = self.events
        return [f"{time},{events[index]}" for time in times if (index := bisect_right(events, time)) < len(events)]


LINE_PREDICATES = {
    "line/2", "line_staff/2", "line_voice/2", "event/3", "next_event/3", "level/3", "hairpin/4", "accent/3",
    "after_level/3", "after_hairpin/3",
}  # fmt: skip


def line_facts(lines: Iterable[Line], name: str) -> str:
    """All facts of one of the `LINE_PREDICATES`."""
    named = ((quote(line.id), line) for line in lines)
    return "".join(f"{name}({line_id},{row}).\n" for line_id, line in named for row in line._rows[name])
