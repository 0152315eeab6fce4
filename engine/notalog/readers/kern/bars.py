"""Barlines, which in kern open a bar and carry its number."""

import re
from functools import lru_cache
from typing import NamedTuple

from notalog.readers.kern.staves import table
from notalog.score import Bar, Part
from notalog.score.places import metre_at


class Barline(NamedTuple):
    label: str = ""
    style: str | None = None
    ends_repeat: bool = False
    starts_repeat: bool = False


@lru_cache(maxsize=2**8)
def parse_barline(token: str) -> Barline:
    match = re.match(r"(=*)(\d{1,9}[a-z]?)?(.*)", token)
    equals, label, signs = match.groups("") if match else ("=", "", "")
    style = table("barlines").get(re.sub(r"""[^|!"'`-]""", "", signs), "light-heavy" if len(equals) > 1 else None)
    ends, starts = bool(re.match(r"[^|!]*:[|!]", signs)), bool(re.search(r"[|!]:", signs))
    return Barline(label, None if starts and style == "heavy-light" else style, ends, starts)


class Bars:
    """The bars of one part. `top` lends its metre if the part has none."""

    def __init__(self, part: Part, top: Part, resolution: int) -> None:
        self.part = part
        self.top = top
        self.resolution = resolution
        self.current = Bar("", 0, 0, 0)
        self.reached = 0
        """How far the part has written."""
        self.repeated_since: int | None = None
        """When `*rep` began, while it lasts."""

    @property
    def expected_end(self) -> int:
        return self.current.start + self._nominal(self.current)

    def _nominal(self, bar: Bar) -> int:
        part = self.part if self.part.metres else self.top
        _, beats, unit = metre_at(part, bar.start)
        return beats * self.resolution // unit if part.metres else 0

    def repeat_sign(self, since: int | None, time: int) -> None:
        """Notes between `*rep` and `*Xrep` are printed as a repeat sign."""
        covered = self.repeated_since is not None and self.repeated_since <= self.current.start
        if covered and time >= self.expected_end > self.current.start and self.part.staves == 1:
            self.current.repeats_bars = 1
        self.repeated_since = since

    def barline(self, barline: Barline, time: int, line: int) -> None:
        bars = self.part.bars
        if time > self.current.start:
            self.repeat_sign(self.repeated_since, time)
            self.current.end, self.current.filled = time, max(0, min(time, self.reached) - self.current.start)
            bars.append(self.current)
            self.current = Bar("", time, time, 0)
        if bars:
            bars[-1].barline = barline.style or bars[-1].barline
            bars[-1].repeat_times = 2 if barline.ends_repeat else bars[-1].repeat_times
        self.current.repeat_start |= barline.starts_repeat
        self.current.label, self.current.line = barline.label or self.current.label, line

    def finish(self) -> None:
        bars = self.part.bars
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
