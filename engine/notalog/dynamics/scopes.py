"""Places of modules that parts and whole bars cannot name.

`P1:5/3-9/1` gives beats, `12~2` is the second bar called 12, and `P1/2:5-9` is one line of a part that has several.
"""

import math
import re
from collections.abc import Mapping
from fractions import Fraction

from notalog.compiler import FactBase
from notalog.dynamics.line import Line
from notalog.dynamics.reading import read_lines
from notalog.errors import NotalogError
from notalog.score import Part, Score, place_of
from notalog.score.places import bar_index, metre_at
from notalog.solver.chain import spans

Span = tuple[int, int]

_POINT = r"(-?[^-~/:]*)(?:~([1-9]\d{0,5}))?(?:/(\d{1,4}(?:\.\d{1,9})?))?"
_PLACE = re.compile(rf"(?:(.+):)?{_POINT}(?:-{_POINT})?")


def is_fine(place: str | None) -> bool:
    return bool(place and re.search(r"[~/][\d.]+(?:-[^:]+)?$|/\d[^:]*:", place))


def scopes_of(base: FactBase, place: str | None) -> dict[str, Span]:
    """By the id of a part or line, the ticks from and before which a place holds. The last beat named is within."""
    name, _, bars = (place or "").rpartition(":")
    if "/" in name and (line := next((each for each in read_lines(base).lines if each.id == name), None)):
        return {name: _by_part(base.score, f"{line.part.id}:{bars}")[line.part.id]}
    return _by_part(base.score, place)


def scope_for(scopes: Mapping[str, Span], line_id: str, part_id: str) -> Span | None:
    """An inner layer goes with its line."""
    return scopes.get(line_id.rstrip("^")) or scopes.get(part_id)


def _by_part(score: Score, place: str | None) -> dict[str, Span]:
    if not (match := _PLACE.fullmatch(place or "") if is_fine(place) else None) or not match[2]:
        return spans(score, place)
    first, last = match.group(2, 3, 4), match.group(5, 6, 7) if match[5] else match.group(2, 3, 4)
    parts = map(score.part, spans(score, match[1] and f"{match[1]}:"))
    found = {part.id: (_point(score, part, *first)[0], _point(score, part, *last)[1]) for part in parts}
    if any(start >= end for start, end in found.values()):
        raise NotalogError(f"{place} ends before it starts; name the earlier place first")
    return found


def _point(score: Score, part: Part, label: str, nth: str | None, beat: str | None) -> Span:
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


def name_of_place(score: Score, line: Line, first: int, last: int, room: Span) -> str:
    """A place that holds the ticks `first` to `last` and stays within `room`; in whole bars where they do."""
    if not (part := line.part).bars:
        return f"{line.id}:"
    opening, closing = (bar_index(part, time) for time in (first, last))
    start = _label(part, opening) + _beat(score, part, first) * (part.bars[opening].start < room[0])
    end = _label(part, closing) + _beat(score, part, last) * (part.bars[closing].end > room[1])
    bars = start if start == end and (first == last or "/" not in start) else f"{start}-{end}"
    # A plain label takes in the bars of that name which follow it.
    if not is_fine(bars) and spans(score, f"{part.id}:{bars}")[part.id][1] > part.bars[closing].end + 1:
        bars += "~1"
    return f"{line.id}:{bars}"


def _label(part: Part, index: int) -> str:
    label = part.bars[index].label
    before = sum(bar.label == label for bar in part.bars[:index])
    return f"{label}~{before + 1}" if before else label


def _beat(score: Score, part: Part, time: int) -> str:
    return f"/{float(round(place_of(score, part, time).beat, 2)):g}"
