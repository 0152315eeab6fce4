"""Places that labels of bars cannot name: `5/3-9/1` gives beats, and `12~2` is the second bar called 12."""

import math
import re
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.score.model import Part, Score
from notalog.score.places import metre_at, place_of

_POINT = r"(-?[^-~/:]+)(?:~([1-9]\d{0,5}))?(?:/(\d{1,4}(?:\.\d{1,9})?))?"
_RANGE = re.compile(rf"{_POINT}(?:-{_POINT})?")


def fine_range(score: Score, part: Part, bars: str) -> tuple[int, int] | None:
    """The ticks from and before which it holds, the last beat named being within. None for plain labels."""
    match = _RANGE.fullmatch(bars)
    if not match or not any(match.group(2, 3, 5, 6)) or any(bar.label == bars for bar in part.bars):
        return None
    first, last = match.group(1, 2, 3), match.group(4, 5, 6) if match[4] else match.group(1, 2, 3)
    start, end = _point(score, part, *first)[0], _point(score, part, *last)[1]
    if start >= end:
        raise NotalogError(f"{bars} ends before it starts; name the earlier place first")
    return start, end


def _point(score: Score, part: Part, label: str, nth: str | None, beat: str | None) -> tuple[int, int]:
    bars = [bar for bar in part.bars if bar.label == label]
    if len(bars) < int(nth or 1):
        raise NotalogError(f"there is no bar '{label}{f'~{nth}' if nth else ''}'")
    bar = bars[int(nth or 1) - 1]
    if beat is None:
        return bar.start, bar.end + (bar.end == part.end)
    length = Fraction(score.resolution, metre_at(part, bar.start).unit)
    time = bar.start + (Fraction(beat) - place_of(score, part, bar.start).beat) * length
    # Beats are printed with two decimals, and people type what they see.
    slack = length / 200
    if not bar.start - slack <= time <= bar.end + slack:
        raise NotalogError(f"bar {label} has no beat {beat}")
    return max(0, math.ceil(time - slack)), math.floor(time + slack) + 1
