"""Removing and adding barlines in a MusicXML file. The other bars keep their numbers."""

from collections.abc import Collection, Mapping
from copy import deepcopy
from fractions import Fraction
from xml.sax.saxutils import quoteattr

from lxml import etree

from notalog.mend.draft import Draft, Measure, timed
from notalog.mend.pen import Pen
from notalog.readers.xml import Element
from notalog.score.places import metre_at


def move_barlines(draft: Draft, joins: Collection[int], splits: Mapping[int, int]) -> bytes:
    """Join each of some bars with the next, and split others into so many. Bars count from 1."""
    pen = Pen(draft.xml, draft.document.root)
    for part, measures in zip(draft.document.score.parts, draft.parts, strict=False):
        for number in joins:
            if number < len(measures):
                _join(pen, *measures[number - 1 : number + 1])
        for number, count in splits.items():
            if number <= len(measures):
                _, beats, unit = metre_at(part, part.bars[number - 1].start)
                _split(pen, measures[number - 1], count, Fraction(beats, unit))
    return pen.result()


def _xml(element: Element, across: float | None) -> str:
    """A child for another bar, moved `across` by so many tenths, or without its position if that is unknown."""
    copy = deepcopy(element)
    if copy.tag == "note" and (x := _tenths(copy.get("default-x"))) is not None:
        if across is None:
            del copy.attrib["default-x"]
        else:
            copy.set("default-x", f"{x + across:g}")
    return etree.tostring(copy, with_tail=False).decode()


def _tenths(text: str | None) -> float | None:
    try:
        return float(text or "")
    except ValueError:
        return None


def _is_rest_only(measure: Measure) -> bool:
    return all(note.find("rest") is not None for note in measure.element.iterfind("note"))


def _join(pen: Pen, first: Measure, second: Measure) -> None:
    children = list(timed(first))
    if not children:
        pen.remove(first.element)
        return
    # A silent part has a rest for each half, or for each whole bar. The one that is kept is mended like any other.
    silent = _is_rest_only(first) and _is_rest_only(second) and len(first.element.findall("note")) == 1
    _, time, step, whole = children[-1]
    time, cut = time + step, max(time + step for _, time, step, _ in children)
    widths = [_tenths(measure.element.get("width")) for measure in (first, second)]
    moved = [pen.move((cut - time) * whole)] if time != cut and not silent else []
    for child in second.element.iterchildren("*"):
        if child.tag != "print" and not (silent and child.tag in ("note", "backup", "forward")):
            moved.append(_xml(child, widths[0]))
    for xml in moved:
        pen.insert_after(children[-1][0], xml)
    if widths[0] and widths[1]:
        pen.set_attribute(first.element, "width", f"{widths[0] + widths[1]:g}")
    pen.remove(second.element)


def _split(pen: Pen, measure: Measure, count: int, length: Fraction) -> None:
    """The new bars are numbered like 12a."""
    contents: list[list[str]] = [[] for _ in range(count)]
    times, index = [Fraction(0)] * count, 0
    silent = _is_rest_only(measure)
    for child, time, step, whole in timed(measure):
        if child.tag in ("backup", "forward") and not silent:
            continue
        if child.tag == "barline":
            contents[0 if child.get("location") == "left" else -1].append(_xml(child, None))
        elif child.tag == "note" and silent:
            where = "".join(_xml(each, None) for each in child.iterchildren("voice", "staff"))
            rest = f'<note><rest measure="yes"/><duration>{pen.number(length * whole)}</duration>{where}</note>'
            for number in range(count if not time else 0):
                contents[number] += [pen.move(-length * whole)] * bool(times[number]) + [rest]
                times[number] = length
        elif child.tag not in ("backup", "forward"):
            if child.find("chord") is None:
                index = min(time // length, count - 1)
                if not silent and (there := time - index * length) != times[index]:
                    contents[index].append(pen.move((there - times[index]) * whole))
                times[index] = times[index] if silent else time - index * length + step
            contents[index].append(_xml(child, None if index else 0))
    label, lead = measure.element.get("number", ""), measure.element.text or ""
    bars = [
        f"<measure number={quoteattr(label + suffix)}>{''.join(lead + xml for xml in content)}</measure>"
        for suffix, content in zip(("", "a", "b", "c"), contents, strict=False)
    ]
    pen.rewrite(measure.element, bars[0])
    for xml in bars[1:]:
        pen.insert_after(measure.element, xml)
