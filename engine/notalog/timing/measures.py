"""Onsets and articulations of objects, measured from the played notes."""

from collections.abc import Sequence
from fractions import Fraction
from statistics import fmean
from typing import Literal

from notalog.resources import shipped_table
from notalog.timing.curves import between
from notalog.timing.layout import ORNAMENTED, Node
from notalog.timing.performance import Structure

Articulation = Literal["overlap", "duration", "proportion"]
_Side = Literal["left", "right"]


class Clock:
    """The onsets of objects. None stands for a missing one."""

    def __init__(self, onsets: Sequence[float], estimate: bool = False) -> None:
        self.onsets = onsets
        self._estimate = estimate
        self._played: dict[Node, float | None] = {}
        self._nearest: dict[tuple[Node, _Side], Node | None] = {}

    def played(self, node: Node) -> float | None:
        """The onset that frames 1 to 4 define, never an estimate."""
        if not node.parts:
            return self.onsets[node.note] if node.kind == "NOTE" else None
        if node not in self._played:
            leading = node.parts if node.kind == "P" else node.parts[:1] if node.kind == "S" else node.parts[1:]
            self._played[node] = min((time for time in map(self.played, leading) if time is not None), default=None)
        return self._played[node]

    def onset(self, node: Node) -> float | None:
        time = self.played(node)
        if time is not None or not self._estimate:
            return time
        before, after = self._neighbour(node, "left"), self._neighbour(node, "right")
        if before and not after:
            before, after = self._neighbour(before, "left"), before
        elif after and not before:
            before, after = after, self._neighbour(after, "right")
        return self._on_line(node.start, before, after)

    def next_onset(self, node: Node) -> float | None:
        if node.right:
            return self.onset(node.right)
        if not self._estimate:
            return None
        last = node if self.played(node) is not None else self._neighbour(node, "left")
        return self._on_line(node.end, last and self._neighbour(last, "left"), last)

    def _neighbour(self, node: Node, side: _Side) -> Node | None:
        """The nearest context with an onset. Remembering the way keeps a long run of rests linear."""
        passed = [node]
        found: Node | None = getattr(node, side)
        while found and self.played(found) is None:
            passed.append(found)
            found = self._nearest.get((found, side), getattr(found, side))
        self._nearest.update(((each, side), found) for each in passed)
        return found

    def _on_line(self, time: Fraction, first: Node | None, second: Node | None) -> float | None:
        if not first or not second or first.start == second.start:
            return None
        early, late = self.played(first), self.played(second)
        assert early is not None and late is not None
        return between(float((time - first.start) / (second.start - first.start)), 0, early, 1, late)


class Touch:
    """One kind of articulation (frame 5), against one set of onsets."""

    def __init__(self, kind: Articulation, structure: Structure, onsets: Sequence[float]) -> None:
        self._kind = kind
        self._clock = Clock(onsets)
        self._successors = structure.successors
        self._shortest: float = shipped_table("timing", "defaults.toml")["shortest_interval"] * structure.derived

    def of(self, node: Node, offsets: Sequence[float]) -> float | None:
        if node.kind == "NOTE":
            gauge = self._gauge(node)
            return None if gauge is None else (offsets[node.note] - gauge[0]) / gauge[1]
        if node.kind in ORNAMENTED:
            return self.of(node.parts[1], offsets)
        values = [value for part in node.parts if (value := self.of(part, offsets)) is not None]
        return fmean(values) if values else None

    def offset(self, note: Node, value: float) -> float | None:
        """Where a note with this articulation ends."""
        gauge = self._gauge(note)
        return None if gauge is None else max(self._clock.onsets[note.note], gauge[0] + value * gauge[1])

    def _gauge(self, note: Node) -> tuple[float, float] | None:
        """The time from which an offset is counted, and the unit it is counted in."""
        onsets = self._clock.onsets
        onset = onsets[note.note]
        if self._kind == "duration":
            return onset, 1.0
        if note.note in self._successors:
            following = min((onsets[index] for index in self._successors[note.note]), default=None)
        else:
            following = self._clock.played(note.right) if note.right else None
        if following is None:
            return None
        if self._kind == "overlap":
            return following, 1.0
        return (onset, following - onset) if following - onset > self._shortest else None
