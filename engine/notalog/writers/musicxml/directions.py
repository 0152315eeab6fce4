"""What stands at a point in time: marks, wedges, tempos, and changes of key, metre, clef and transposition."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Clef, Key, Mark, Metre, Part, Tempo, Transposition, Wedge
from notalog.writers.musicxml.layout import numbered
from notalog.writers.musicxml.notes import write_accidental
from notalog.writers.xml import add, insert_child, xml_id

_OTTAVAS = {"8va": ("down", 8), "8vb": ("up", 8), "15ma": ("down", 15), "15mb": ("up", 15)}
_JUMP_WORDS = {"fine": "Fine", "dacapo": "D.C.", "dalsegno": "D.S.", "tocoda": "To Coda"}


class Sign(NamedTuple):
    time: int
    staff: int
    write: Callable[[Element], Element]
    """Appends the element to a measure and returns it."""
    closes: bool = False
    """At a barline, what closes something belongs to the bar before."""
    takes_offset: bool = True


def signs_of(part: Part, tempos: list[Tempo]) -> Iterator[Sign]:
    # Of two clefs in one place the last holds, but Verovio would take the first.
    clefs = {(clef.onset, clef.staff): clef for clef in part.clefs}.values()
    for changes in (part.keys, part.metres, clefs, part.transpositions):
        for change in changes:
            yield Sign(
                change.onset, getattr(change, "staff", 1) or 1, partial(_write_change, change), takes_offset=False
            )
    for tempo in tempos:
        yield Sign(
            tempo.onset, 1, partial(add, tag="sound", tempo=float(tempo.quarters_per_minute)), takes_offset=False
        )
    wedges = ((wedge.onset, part.end if wedge.end is None else wedge.end, wedge) for wedge in part.wedges)
    for number, wedge in numbered(wedges):
        yield Sign(wedge.onset, wedge.staff, partial(_write_wedge, wedge, number, True))
        if wedge.end is not None:
            yield Sign(wedge.end, wedge.staff, partial(_write_wedge, wedge, number, False), wedge.end > wedge.onset)
    for number, mark in numbered((mark.onset, mark.end or mark.onset, mark) for mark in part.marks):
        at_bar_end = mark.kind in _JUMP_WORDS and mark.onset > 0
        yield Sign(mark.onset, mark.staff, partial(_write_mark, mark, number), at_bar_end)
        if mark.end is not None and mark.kind in ("words", "dynamic", "pedal", "ottava"):
            yield Sign(mark.end, mark.staff, partial(_write_mark_stop, mark, number), mark.end > mark.onset)


def _direction(measure: Element, source: Mark | Wedge) -> Element:
    placement = source.placement if source.placement in ("above", "below") else None
    direction = add(measure, "direction", placement=placement)
    if source.voice:
        add(direction, "voice", source.voice)
    add(direction, "staff", source.staff)
    return direction


def _add_sign(direction: Element, tag: str, text: str | None = None, **attributes: object) -> Element:
    return add(insert_child(direction, direction.makeelement("direction-type")), tag, text, **attributes)


def _write_wedge(wedge: Wedge, number: int, starts: bool, measure: Element) -> Element:
    direction = _direction(measure, wedge)
    role = "stop" if not starts else "crescendo" if wedge.kind == "cresc" else "diminuendo"
    niente = "yes" if wedge.niente and starts == (wedge.kind == "cresc") else None
    _add_sign(direction, "wedge", type=role, number=number, niente=niente, id=xml_id(wedge.id) if starts else None)
    return direction


def _write_mark(mark: Mark, number: int, measure: Element) -> Element:
    direction = _direction(measure, mark)
    direction.set("id", xml_id(mark.id))
    if not mark.visible:
        _add_sign(direction, "other-direction", mark.text, print_object="no")
    elif mark.kind == "dynamic":
        dynamics = _add_sign(direction, "dynamics")
        for word in mark.text.split():
            named = word in shipped_table("musicxml.toml")["dynamics"]
            add(dynamics, word if named else "other-dynamics", None if named else word)
    elif mark.kind in ("words", "rehearsal", "harmony"):
        _add_sign(direction, "rehearsal" if mark.kind == "rehearsal" else "words", mark.text)
    elif mark.kind == "pedal":
        _add_sign(direction, "pedal", type=mark.text if mark.text == "sostenuto" else "start", number=number)
    elif mark.kind == "ottava":
        role, size = _OTTAVAS.get(mark.text, ("up" if re.search("up|b", mark.text) else "down", 8))
        _add_sign(direction, "octave-shift", type=role, size=size, number=number)
    elif mark.kind in ("segno", "coda"):
        _add_sign(direction, mark.kind)
    else:
        _add_sign(direction, "other-direction", mark.text or _JUMP_WORDS.get(mark.kind, mark.kind), print_object="no")
    if mark.kind in ("segno", "coda", *_JUMP_WORDS):
        add(direction, "sound").set(
            mark.kind, mark.text if mark.text and mark.kind not in ("dacapo", "fine") else "yes"
        )
    if mark.end is not None and mark.kind in ("words", "dynamic"):
        _add_sign(direction, "dashes", type="start", number=number)
    return direction


def _write_mark_stop(mark: Mark, number: int, measure: Element) -> Element:
    direction = _direction(measure, mark)
    tag = {"pedal": "pedal", "ottava": "octave-shift"}.get(mark.kind, "dashes")
    _add_sign(direction, tag, type="stop", number=number)
    return direction


def _write_change(change: Key | Metre | Clef | Transposition, measure: Element) -> Element:
    """Changes that follow each other share one `<attributes>`."""
    shared = len(measure) and measure[-1].tag == "attributes"
    attributes = measure[-1] if shared else add(measure, "attributes")
    tag = {Key: "key", Metre: "time", Clef: "clef", Transposition: "transpose"}[type(change)]
    element = insert_child(attributes, measure.makeelement(tag))
    if not isinstance(change, Metre) and change.staff:
        element.set("number", str(change.staff))
    if isinstance(change, Key):
        _fill_key(element, change)
    elif isinstance(change, Clef):
        add(element, "sign", change.sign if change.sign in ("G", "F", "C", "percussion", "TAB", "jianpu") else "none")
        add(element, "line", change.line)
        if change.octave:
            add(element, "clef-octave-change", change.octave)
    elif isinstance(change, Transposition):
        octaves = int(change.semitones / 12)
        add(element, "diatonic", change.steps - 7 * octaves)
        add(element, "chromatic", change.semitones - 12 * octaves)
        if octaves:
            add(element, "octave-change", octaves)
    elif change.beats:
        add(element, "beats", change.beats)
        add(element, "beat-type", change.unit)
    else:
        add(element, "senza-misura")
    return attributes


def _fill_key(element: Element, key: Key) -> None:
    for step, alter, sign in key.signs:
        add(element, "key-step", step)
        add(element, "key-alter", alter)
        if sign:
            write_accidental(element, "key-accidental", sign)
    if not key.signs:
        add(element, "fifths", key.fifths)
        if key.mode:
            add(element, "mode", key.mode)
