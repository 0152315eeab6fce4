"""Places of modules on lines: `P1/2:5-9` is one line of a part that has several."""

import re
from collections.abc import Mapping

from notalog.compiler import FactBase
from notalog.dynamics.line import Line
from notalog.dynamics.reading import read_lines
from notalog.score import Part, Score, place_of
from notalog.score.places import bar_index
from notalog.solver.chain import spans

Span = tuple[int, int]


def is_fine(place: str | None) -> bool:
    return bool(place and re.search(r"[~/][\d.]+(?:-[^:]+)?$|/\d[^:]*:", place))


def scopes_of(base: FactBase, place: str | None) -> dict[str, Span]:
    """By the id of a part or line, the ticks from and before which a place holds. The last beat named is within."""
    name, _, bars = (place or "").rpartition(":")
    if "/" in name and (line := next((each for each in read_lines(base).lines if each.id == name), None)):
        return {name: spans(base.score, f"{line.part.id}:{bars}")[line.part.id]}
    return spans(base.score, place)


def scope_for(scopes: Mapping[str, Span], line_id: str, part_id: str) -> Span | None:
    """An inner layer goes with its line."""
    return scopes.get(line_id.rstrip("^")) or scopes.get(part_id)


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
