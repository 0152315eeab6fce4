"""The bars of one voice: barlines, repeats, endings, and the overlays that go back over bars."""

import re
from itertools import groupby

from notalog.errors import NotalogError
from notalog.limits import MAX_VOICES
from notalog.readers.abc.stems import Measure, Stem
from notalog.readers.abc.tally import Tally
from notalog.readers.abc.text import table
from notalog.score import Bar
from notalog.score.bounds import check_size

_DOUBLE = ("light-light", "light-heavy", "heavy-light")
_LONGEST_CLOSED_BY_A_LINE = 128


class Bars:
    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self.measures = [Measure()]
        self.index = 0
        self.layer = 1
        self.anchor: int | None = None
        """Where the overlay of several bars that `(&` opened begins."""
        self._times = 0

    @property
    def current(self) -> Measure:
        return self.measures[self.index]

    def add(self, stem: Stem) -> None:
        measure = self.measures[self.index]
        stem.layer = self.layer
        measure.stems.append(stem)
        if stem.top and not stem.grace and not measure.timed:
            measure.timed, measure.bar.line = True, stem.line

    def advance(self) -> None:
        """Barlines with nothing between them are one."""
        if not self.current.timed:
            return
        self.index += 1
        if self.index == len(self.measures):
            self.tally.add("bars")
            check_size(1, self.index)
            self.measures.append(Measure(Bar("", 0, 0, 0, voltas=self.measures[-1].bar.voltas)))
        if not self.current.timed and self.anchor is None:
            self.layer = 1
        self.current.layers = max(self.current.layers, self.layer)

    def barline(self, sign: str) -> None:
        self.advance()
        shape, opened = sign.strip(":"), self.current.bar
        closing, opening = len(sign) - len(sign.lstrip(":")), len(sign) - len(sign.rstrip(":"))
        if not shape:
            closing = opening = len(sign) // 2
        if self.index:
            closed = self.measures[self.index - 1].bar
            if closing:
                closed.repeat_times, closed.barline = max(closing + 1, self._times), "light-heavy"
            elif not closed.repeat_times and not (shape == "[|]" and closed.barline):
                usual = "light-heavy" if shape.endswith("]") else "light-light" if "||" in shape else closed.barline
                closed.barline = table("barlines").get(shape, usual)
        if opening or closing:
            self._times = opening + 1
        opened.repeat_start |= bool(opening)
        if sign not in ("|", ".|", "[|]") and not self.current.timed:
            opened.voltas = ()

    def ending(self, numbers: str) -> None:
        if self.current.timed and self.layer == 1:  # The bracket starts within a bar.
            self.barline("[|]")
        spans = re.findall(r"(\d{1,2})(?:-(\d{1,2}))?", numbers)
        passes = {number for first, last in spans for number in range(int(first), int(last or first) + 1)}
        self.current.bar.voltas = tuple(sorted(passes))

    def overlay(self, *, again: bool) -> None:
        """`&` goes back by one barline; `again` if another `&` stands just before it."""
        if self.anchor is not None:
            self.index = self.anchor
        elif self.index and (again or not self.current.timed):
            self.current.layers -= again
            self.index -= 1
        self.layer = self.current.layers = self.current.layers + 1
        if self.layer > MAX_VOICES:
            raise NotalogError(f"a bar has more than the limit of {MAX_VOICES} voices on a staff")

    def is_full(self, beats: int, unit: int) -> bool:
        stems = self.current.stems
        if not beats or self.layer > 1 or len(stems) > _LONGEST_CLOSED_BY_A_LINE:
            return False
        return abs(sum(top / bottom for top, bottom in (stem.length for stem in stems)) - beats / unit) < 1e-9


def settle_repeats(bars: list[Bar]) -> None:
    """Spell out the ends of last endings and the starts of repeats that ABC lets a file leave out."""
    runs = [list(run) for _, run in groupby(bars, key=lambda bar: bar.voltas)]
    for before, run, after in zip(runs, runs[1:], [*runs[2:], []], strict=False):
        own, following = run[0].voltas, after[0].voltas if after else ()
        runs_on = following < own if following else run[-1].repeat_times
        if () < before[0].voltas < own and runs_on and not following > own and len(run) > len(before):
            for bar in run[len(before) :]:
                bar.voltas = ()
            run[len(before)].repeat_start = True
    start: Bar | None = None
    signed = after_double = False
    for bar in bars:
        signed |= bar.repeat_start
        if after_double and not bar.voltas:
            start = bar
        if bar.repeat_times:
            if start and not signed:
                start.repeat_start = True
            start, signed = None, False
        after_double = bar.barline in _DOUBLE and not bar.repeat_times
