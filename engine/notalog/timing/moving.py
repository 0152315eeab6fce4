"""Handing a new onset down from a component to its notes."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from notalog.timing.curves import between
from notalog.timing.layout import ORNAMENTED, Node
from notalog.timing.maps import Section
from notalog.timing.measures import Clock


class _Move(NamedTuple):
    old: float
    new: float

    @property
    def distance(self) -> float:
        return self.new - self.old


def _move(old: float | None, new: float | None) -> _Move | None:
    return None if old is None or new is None else _Move(old, new)


class Mover:
    """Reads the old onsets from the clock and writes the new ones to `onsets`, so the order of work is free."""

    def __init__(self, clock: Clock, onsets: list[float]) -> None:
        self._clock = clock
        self._onsets = onsets

    def impose(self, node: Node, section: Section) -> None:
        moves = [
            _move(self._clock.onset(part), point.value) for part, point in zip(node.parts, section.points, strict=True)
        ]
        end = _move(self._clock.next_onset(node), section.end.value)
        if node.kind in ("S", "APPOG"):
            self._place_each(node.parts, moves, end)
            return
        for part, move in zip(node.parts, moves, strict=True):
            if move:
                self._shift(part, move.distance, end if node.kind == "P" else None)

    def _place_each(self, parts: Sequence[Node], moves: list[_Move | None], end: _Move | None) -> None:
        for part, move, following in zip(parts, moves, [*moves[1:], end], strict=True):
            if move:
                self._place(part, move, following)

    def _place(self, node: Node, move: _Move, following: _Move | None) -> None:
        """Sequences are stretched up to the next onset, and all else is shifted."""
        if node.kind == "NOTE":
            self._onsets[node.note] = move.new
        elif node.kind == "S" and following and following.old > move.old:
            moves = [_stretched(self._clock.onset(part), move, following) for part in node.parts]
            self._place_each(node.parts, moves, following)
        elif node.kind in ORNAMENTED:
            ornament, main = node.parts
            if node.kind == "ACCIA" and main.kind == "S":
                self._shift(main, move.distance, None)
            else:
                self._place(main, move, following)
            self._follow(ornament, main, move.distance)
        else:
            self._shift(node, move.distance, following if node.kind == "P" else None)

    def _shift(self, node: Node, distance: float, cap: _Move | None) -> None:
        if node.kind == "NOTE":
            old = self._clock.onsets[node.note]
            # A note that was played after the next onset may stay that much after it.
            self._onsets[node.note] = min(old + distance, cap.new + max(0.0, old - cap.old) if cap else math.inf)
        elif node.kind in ORNAMENTED:
            ornament, main = node.parts
            self._shift(main, distance, cap)
            self._follow(ornament, main, distance)
        else:
            for part in node.parts:
                self._shift(part, distance, cap)

    def _follow(self, ornament: Node, main: Node, intended: float) -> None:
        """An ornament goes as far as its main object really went."""
        actual = _move(self._clock.played(main), Clock(self._onsets).played(main))
        self._shift(ornament, actual.distance if actual else intended, None)


def _stretched(time: float | None, start: _Move, end: _Move) -> _Move | None:
    if time is None:
        return None
    within = min(max(time, start.old), end.old)
    return _Move(time, time + between(within, start.old, start.distance, end.old, end.distance))
