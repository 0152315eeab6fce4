"""Barlines, which in kern open a bar and carry its number."""

import re
from dataclasses import replace

from notalog.readers.kern.staves import table
from notalog.score import Bar, Part
from notalog.score.places import metre_at


class Bars:
    def __init__(self, parts: list[Part], resolution: int) -> None:
        self.parts = parts
        self.resolution = resolution
        self.bars: list[Bar] = []
        self.fills: list[list[int]] = []
        self.current = Bar("", 0, 0, 0)

    @property
    def expected_end(self) -> int:
        return self.current.start + self._nominal(self.current)

    def _nominal(self, bar: Bar) -> int:
        metres = self.parts[0].metres
        _, beats, unit = metre_at(self.parts[0], bar.start)
        return beats * self.resolution // unit if metres else 0

    def note_line(self, line: int, voltas: tuple[int, ...]) -> None:
        self.current.line = self.current.line or line
        self.current.voltas = voltas

    def barline(self, token: str, time: int, reached: list[int], line: int) -> None:
        """`reached` is how far each part has written."""
        match = re.match(r"(=*)(\d{1,9}[a-z]?)?(.*)", token)
        equals, label, style = match.groups("") if match else ("=", "", "")
        if time > self.current.start:
            self.current.end = time
            self.bars.append(self.current)
            self.fills.append([max(0, min(time, end) - self.current.start) for end in reached])
            self.current = Bar("", time, time, 0)
        if self.bars:
            ended = self.bars[-1]
            shape = re.sub(r"[^|!-]", "", style)
            ended.barline = "light-heavy" if len(equals) > 1 else table("barlines").get(shape, ended.barline)
            if re.match(r"[^|!]*:[|!]", style):
                ended.repeat_times = 2
        self.current.repeat_start |= bool(re.search(r"[|!]:", style))
        self.current.label, self.current.line = label or self.current.label, line

    def finish(self) -> None:
        bars = self.bars
        for index, bar in enumerate(bars):
            length, nominal = bar.end - bar.start, self._nominal(bar)
            before = bars[index - 1] if index else None
            # A repeat sign within a bar has no number, and what follows it completes the bar.
            completes = before is not None and not bar.label and bar.end - before.start <= nominal
            bar.implicit = length < nominal and (before is None or completes)
            if bar.label:
                continue
            if before is None:
                following = bars[1].label if len(bars) > 1 else ""
                bar.label = str(max(0, int(following) - 1) if following.isdecimal() else int(not bar.implicit))
            else:
                counts = before.label.isdecimal() and not completes
                bar.label = str(int(before.label) + 1) if counts else before.label
        for place, part in enumerate(self.parts):
            part.bars = [replace(bar, filled=fills[place]) for bar, fills in zip(bars, self.fills, strict=True)]
