"""Splicing the printed side of a repair into MusicXML: values, dots, tuplets and beams."""

from collections import defaultdict
from collections.abc import Callable
from xml.sax.saxutils import escape

from notalog.mend.lanes import WHOLE, Lane, Value, bases
from notalog.mend.pen import Pen
from notalog.mend.search import Candidate
from notalog.readers.xml import Element


def _name(value: Value) -> str:
    return next(name for name, base in bases().items() if base == value.base)


def _beams(value: Value) -> int:
    return max(0, (WHOLE // 4 // value.base).bit_length() - 1)


def rest_xml(neighbour: Element, value: Value, duration: str) -> str:
    """A rest in the voice and on the staff of a note."""
    voice, staff = (
        f"<{tag}>{escape(text)}</{tag}>" if (text := neighbour.findtext(tag)) else "" for tag in ("voice", "staff")
    )
    look = f"<type>{_name(value)}</type>{'<dot/>' * value.dots}"
    return f"<note><rest/><duration>{duration}</duration>{voice}{look}{staff}</note>"


def make_grace(pen: Pen, note: Element) -> None:
    pen.insert_child(note, "grace", "<grace/>")
    _remove_all(pen, note, "duration")


def free_of_value(pen: Pen, rest: Element, *, whole_bar: bool) -> None:
    _remove_all(pen, rest, "type", "dot", "time-modification")
    if whole_bar and (sign := rest.find("rest")) is not None:
        pen.set_attribute(sign, "measure", "yes")


def revalue(
    pen: Pen, lane: Lane, candidate: Candidate, values: dict[int, Value], heads: Callable[[int], list[Element]]
) -> None:
    """Give these events of the lane their new values."""
    rebeamed, tuplets = set(), defaultdict(list)
    for edit, index, _, _ in candidate.changes:
        if index in values and (old := lane.events[index].value):
            new, item = values[index], lane.events[index].stem[0]
            for head in heads(index):
                _set_value(pen, head, old, new)
            if item.beam and new.base != old.base and len(item.beams) != _beams(new):
                rebeamed.add(item.beam)
            if old.actual == old.normal and new.actual != new.normal:
                tuplets[edit].append(index)
    for members in tuplets.values():
        size = values[members[0]].actual
        for group in (members[start : start + size] for start in range(0, len(members), size)):
            _mark_tuplet(pen, heads(group[0])[0], "start")
            _mark_tuplet(pen, heads(group[-1])[0], "stop")
    for beam in rebeamed:
        group_values = {
            index: values.get(index, event.value)
            for index, event in enumerate(lane.events)
            if event.value and event.stem[0].beam == beam and event.stem[0].beams
        }
        _rebeam(pen, [(heads(index)[0], _beams(value)) for index, value in group_values.items()])


def _set_value(pen: Pen, note: Element, old: Value, new: Value) -> None:
    shown, dots = note.find("type"), note.findall("dot")
    if shown is not None and new.base != old.base:
        size = f' size="{escape(size)}"' if (size := shown.get("size")) else ""
        pen.rewrite(shown, f"<type{size}>{_name(new)}</type>")
    for dot in dots[new.dots :]:
        pen.remove(dot)
    for _ in range(new.dots - len(dots) if shown is not None else 0):
        pen.insert_child(note, "dot", "<dot/>")
    if new[2:] == old[2:]:
        return
    _remove_all(pen, note, "time-modification", "notations/tuplet")
    if new.actual != new.normal:
        ratio = f"<actual-notes>{new.actual}</actual-notes><normal-notes>{new.normal}</normal-notes>"
        pen.insert_child(note, "time-modification", f"<time-modification>{ratio}</time-modification>")


def _mark_tuplet(pen: Pen, note: Element, role: str) -> None:
    pen.insert_child(note, "notations", f'<notations><tuplet type="{role}"/></notations>')


def _rebeam(pen: Pen, group: list[tuple[Element, int]]) -> None:
    """The outer beam stays, and the inner ones follow the values."""
    counts = [0, *(count for _, count in group), 0]
    for place, (note, count) in enumerate(group, 1):
        if not (beams := note.findall("beam")):
            continue
        for beam in beams[1:]:
            pen.remove(beam)
        for level in range(2, count + 1):
            hook = "forward hook" if place == 1 else "backward hook"
            role = ((hook, "begin"), ("end", "continue"))[counts[place - 1] >= level][counts[place + 1] >= level]
            pen.insert_after(beams[0], f'<beam number="{level}">{role}</beam>')


def _remove_all(pen: Pen, note: Element, *paths: str) -> None:
    for path in paths:
        for element in note.findall(path):
            pen.remove(element)
