"""Where each time, bar and part lies on an engraved system."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate

from lxml import etree

from notalog.readers.xml import Element
from notalog.report.svg import markup
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import bar_index
from notalog.writers.xml import xml_id

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_HALF_A_HEAD = 113
_PLAIN_WIDTH, _PLAIN_ROW, _PLAIN_BARS = 24000, 1100, 8


@dataclass
class System:
    """Lengths are in the units of the SVG, in which a staff space is 180."""

    drawing: str
    """The `<svg>`, as text: a tree takes twenty times the memory."""
    box: list[int]
    bars: list[tuple[int, int, str]] = field(default_factory=list)
    """The tick, x and label of each."""
    anchors: list[tuple[int, int]] = field(default_factory=list)
    """Ticks with their x, both rising, from the system's start to its end."""
    staves: dict[int, tuple[int, int]] = field(default_factory=dict)
    """The top and bottom of each staff, by its number from the top of the score."""
    parts: list[Part] = field(default_factory=list)

    def to_json(self, index_of: Callable[[str], int]) -> dict[str, object]:
        """Each part, by its index, with the number of its first staff and how many it has."""
        firsts = accumulate((part.staves for part in self.parts), initial=1)
        parts = {index_of(part.id): (first, part.staves) for part, first in zip(self.parts, firsts, strict=False)}
        return {"box": self.box, "bars": self.bars, "anchors": self.anchors, "staves": self.staves, "parts": parts}


def measured(pages: Iterable[Element], score: Score) -> list[System]:
    """Each page holds one system. A bar is known by its notes, or else as the one after the last."""
    frame = _frame(score)
    events = {xml_id(each.id): each for part in score.parts for each in _timed(part)}
    systems, index, edges = [], -1, []
    for svg in pages:
        system, right = System(markup(svg), _numbers(svg.get("viewBox")), parts=score.parts), 0
        for measure in svg.iterfind(".//g[@class='measure']"):
            found = [(events[name], each) for each in measure.iter("g") if (name := each.get("data-id")) in events]
            index = min(bar_index(frame, found[0][0].onset) if found else index + 1, len(frame.bars) - 1)
            bar, left = frame.bars[index], right
            for staff in measure.iterfind("g[@class='staff']"):
                if lines := [_numbers(line.get("d")) for line in staff.iterchildren("path")]:
                    left, right = lines[0][0], lines[0][2]
                    lines = [line for line in lines if line[:3:2] == [left, right]]  # Not ledger lines or stems.
                    system.staves.setdefault(int(staff.get("data-n", "0")), (lines[0][1], lines[-1][1]))
            system.bars.append((bar.start, left, bar.label))
            # A rest that fills its bar stands in the middle, and says nothing about where the bar's time starts.
            placed = [(event.onset, _x(each)) for event, each in found if not _fills(event, bar.end - bar.start)]
            onsets = sorted((time, x) for time, x in placed if x is not None and bar.start <= time < bar.end)
            for time, x in onsets if onsets and onsets[0][0] == bar.start else [(bar.start, left), *onsets]:
                if not system.anchors or (time > system.anchors[-1][0] and x > system.anchors[-1][1]):
                    system.anchors.append((time, x))
        if system.bars:
            systems.append(system)
            edges.append(right)
    ends = [*(system.anchors[0][0] for system in systems[1:]), score.end]
    for system, end, right in zip(systems, ends, edges, strict=False):
        system.anchors.append((max(end, system.anchors[-1][0] + 1), right))
    return systems


def unengraved(score: Score) -> list[System]:
    """Empty bars in place of the music, one row to a staff, so that findings and curves still have their places."""
    bars, systems = _frame(score).bars, []
    rows = [part.label for part in score.parts for _ in range(part.staves)]
    box = f"-500 0 {_PLAIN_WIDTH + 1000} {_PLAIN_ROW * len(rows) + 400}"
    for first in range(0, len(bars), _PLAIN_BARS):
        own, width = bars[first : first + _PLAIN_BARS], _PLAIN_WIDTH // _PLAIN_BARS
        svg, system = etree.Element("svg", {"class": "engraving plain", "viewBox": box}), System("", _numbers(box))
        system.bars = [(bar.start, width * index, bar.label) for index, bar in enumerate(own)]
        system.anchors = [(time, x) for time, x, _ in system.bars] + [(own[-1].end, width * len(own))]
        for number, label in enumerate(rows, 1):
            top = _PLAIN_ROW * number - 400
            system.staves[number] = top, top + 500
            outline = "".join(f"M{x} {top}h{width}v500h-{width}z" for _, x, _ in system.bars)
            etree.SubElement(svg, "path", d=outline)
            etree.SubElement(svg, "text", x="100", y=str(top + 360)).text = re.sub(r"[\x00-\x1f]", " ", label)
        systems.append(replace(system, drawing=markup(svg), parts=score.parts))
    return systems


def _frame(score: Score) -> Part:
    return max(score.parts, key=lambda part: len(part.bars))


def _timed(part: Part) -> Iterator[Note | Rest]:
    yield from (note for note in part.notes if not note.grace)
    yield from part.rests


def _fills(event: Note | Rest, length: int) -> bool:
    return isinstance(event, Rest) and (event.duration >= length or "whole-bar" in event.signs)


def _x(group: Element) -> int | None:
    """The middle of a head, a rest or a fret number."""
    head = next(group.iterfind("g[@class='notehead']"), group)
    for drawn in head.iter("use", "path", "text"):
        if drawn.tag == "text" and (numbers := _numbers(drawn.get("x"))):
            return numbers[0]
        if numbers := _numbers(drawn.get("transform")):
            return numbers[0] + _HALF_A_HEAD
    return None


def _numbers(text: str | None) -> list[int]:
    return [round(float(number)) for number in _NUMBER.findall(text or "")]
