"""Noting where lines start and end. Versions 3 and 4 give the distance to the end; version 2 gives both ends an id."""

from notalog.readers.musescore.state import Cursor, Line, Point
from notalog.readers.musescore.values import fraction, number
from notalog.readers.xml import Element
from notalog.score import Note, Rest


def read_spanner(cursor: Cursor, element: Element, item: Note | Rest | None = None, head: int = 0) -> None:
    """The `<Spanner>` at a line's end only points back, and adds nothing."""
    line = None
    for child in element[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "prev":
            return
        if tag != "next":
            line = line or begin_line(cursor, child, item)
        elif line and len(child):
            line.target = locate(cursor, child[0], head)


def begin_line(cursor: Cursor, element: Element, item: Note | Rest | None = None) -> Line:
    line = Line(element, cursor.staff, cursor.layer, cursor.time, item, None, cursor.shift)
    cursor.reading.lines.append(line)
    return line


def end_line(cursor: Cursor, element: Element, item: Note | Rest | None = None) -> None:
    cursor.reading.line_ends[element.get("id"), cursor.shift] = cursor.time, item


def locate(cursor: Cursor, location: Element, head: int = 0) -> Point | None:
    """The point so many staves, voices, bars and whole notes from here; None if the score has no such bar."""
    staff, layer, index, offset = cursor.staff.index, cursor.layer, cursor.index, cursor.time - cursor.bar.start
    grace, reading = None, cursor.reading
    for child in location[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "fractions":
            offset += reading.distances.get(child.text) or _distance(cursor, child)
        elif tag == "measures":
            index += round(number(child))
        elif tag == "voices":
            layer += round(number(child))
        elif tag == "staves":
            staff += round(number(child))
        elif tag == "notes":
            head += round(number(child))
        elif tag == "grace":
            grace = round(number(child))
    if not 0 <= index <= len(reading.bars):
        return None
    start = reading.bars[index].start if index < len(reading.bars) else reading.bars[-1].end
    return Point(staff, layer, start + offset, grace, head)


def _distance(cursor: Cursor, element: Element) -> int:
    ticks = cursor.reading.distances[element.text] = cursor.reading.draft.ticks(fraction(element))
    return ticks
