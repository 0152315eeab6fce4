"""Places of modules that whole bars cannot name: `P1:5/3-9/1` gives beats, and `12~2` is the second bar called 12."""

import math
import re
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.score import Part, Score, place_of
from notalog.score.places import bar_index, metre_at
from notalog.solver.chain import spans

Span = tuple[int, int]

_POINT = r"(-?[^-~/:]*)(?:~([1-9]\d{0,5}))?(?:/(\d{1,4}(?:\.\d{1,9})?))?"
_PLACE = re.compile(rf"(?:(.+):)?{_POINT}(?:-{_POINT})?")


def is_fine(place: str | None) -> bool:
    return bool(place and re.search(r"[~/][\d.]+(?:-[^:]+)?$", place))


def scopes_of(score: Score, place: str | None) -> dict[str, Span]:
    """By part id, the ticks from and before which a place holds. It includes the last beat that it names."""
    if not (match := _PLACE.fullmatch(place or "") if is_fine(place) else None):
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


def name_of_place(score: Score, part: Part, first: int, last: int, room: Span) -> str:
    """A place that holds the ticks `first` to `last` and stays within `room`; in whole bars where they do."""
    if not part.bars:
        return part.id
    opening, closing = (bar_index(part, time) for time in (first, last))
    start = _label(part, opening) + _beat(score, part, first) * (part.bars[opening].start < room[0])
    end = _label(part, closing) + _beat(score, part, last) * (part.bars[closing].end > room[1])
    bars = start if start == end and (first == last or "/" not in start) else f"{start}-{end}"
    # A plain label takes in the bars of that name which follow it.
    if not is_fine(bars) and spans(score, f"{part.id}:{bars}")[part.id][1] > part.bars[closing].end + 1:
        bars += "~1"
    return f"{part.id}:{bars}"


def _label(part: Part, index: int) -> str:
    label = part.bars[index].label
    before = sum(bar.label == label for bar in part.bars[:index])
    return f"{label}~{before + 1}" if before else label


def _beat(score: Score, part: Part, time: int) -> str:
    return f"/{float(round(place_of(score, part, time).beat, 2)):g}"
