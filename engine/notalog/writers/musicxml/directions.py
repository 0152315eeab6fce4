"""`<direction>`: marks, wedges and jumps."""

import re

from notalog.readers.metronome import beat_length
from notalog.readers.musicxml.directions import SAID_BY_NAME
from notalog.readers.musicxml.state import TRANSPARENT
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Mark, Wedge
from notalog.score.details import Metronome
from notalog.score.model import SEMITONES
from notalog.writers.musicxml.notations import listed
from notalog.writers.xml import add, insert_child, xml_id

# What is printed for each jump, and what shows that words nearby say it already.
JUMP_WORDS = {
    "fine": ("Fine", r"fin"),
    "dacapo": ("D.C.", r"\bd\.? ?c\b|capo"),
    "dalsegno": ("D.S.", r"\bd\.? ?s\b|segno"),
    "tocoda": ("To Coda", r"coda|𝄌"),
}
_BARE_LINES = ("dashes", "bracket")
_LINES = {"pedal": "pedal", "ottava": "octave-shift", "words": "dashes", "dynamic": "dashes"}


def line_tag(mark: Mark) -> str | None:
    if mark.kind == "other":
        return mark.text if mark.text in _BARE_LINES else None if mark.end is None else "dashes"
    return None if mark.end is None and mark.kind in ("words", "dynamic") else _LINES.get(mark.kind)


def _direction(measure: Element, source: Mark | Wedge) -> Element:
    placement = source.placement if source.placement in ("above", "below") else None
    direction = add(measure, "direction", placement=placement)
    if source.voice:
        add(direction, "voice", source.voice)
    add(direction, "staff", source.staff)
    return direction


def _add_sign(direction: Element, tag: str, text: str | None = None, **attributes: object) -> Element:
    return add(insert_child(direction, direction.makeelement("direction-type")), tag, text, **attributes)


def _looks(source: Mark | Wedge) -> dict[str, str | None]:
    """Few directions may have `print-object`, but all may be transparent."""
    return {"id": xml_id(source.id), "color": None if source.visible else TRANSPARENT}


def write_wedge(wedge: Wedge, number: int, starts: bool, measure: Element) -> Element:
    direction = _direction(measure, wedge)
    role = "stop" if not starts else "crescendo" if wedge.kind == "cresc" else "diminuendo"
    niente = "yes" if wedge.niente and starts == (wedge.kind == "cresc") else None
    _add_sign(direction, "wedge", type=role, number=number, niente=niente, **(_looks(wedge) if starts else {}))
    return direction


def write_jump(jump: Mark, words: Mark | None, said: bool, measure: Element) -> Element:
    direction = write_mark(words, None, measure) if words else _direction(measure, jump)
    if not words and (said or not jump.visible):
        _add_sign(direction, "other-direction", print_object=None if jump.visible else "no")
    elif jump.kind not in JUMP_WORDS:
        _add_sign(direction, jump.kind)
    elif not words:
        _add_sign(direction, "words", JUMP_WORDS[jump.kind][0])
        direction.set("placement", direction.get("placement", "above"))
    target = jump.text if jump.text and jump.kind != "dacapo" else "yes"
    add(direction, "sound", id=xml_id(jump.id), time_only=listed(jump.passes), **{jump.kind: target})
    return direction


def write_repeat(mark: Mark, after_jump: bool, measure: Element) -> Element:
    barline = add(measure, "barline", location="middle", id=xml_id(mark.id))
    if mark.kind == "repeat_start":
        add(barline, "repeat", direction="forward")
    else:
        times = mark.text if re.fullmatch("[0-9]{1,6}", mark.text) else None
        add(barline, "repeat", direction="backward", times=times, after_jump="yes" if after_jump else None)
    return barline


def write_mark(mark: Mark, number: int | None, measure: Element) -> Element:
    direction, looks = _direction(measure, mark), _looks(mark)
    if mark.kind == "tempo" and re.fullmatch(r"[0-9]+(\.[0-9]+)?", mark.text):
        _add_sign(direction, "other-direction", print_object=None if mark.visible else "no")
        add(direction, "sound", id=xml_id(mark.id), tempo=mark.text, time_only=listed(mark.passes))
        return direction
    if mark.kind in ("dynamic", "words"):
        direction.set("id", looks.pop("id") or "")
        _add_text(direction, mark, looks)
    elif mark.kind == "rehearsal":
        _add_sign(direction, "rehearsal", mark.text, **looks)
    elif mark.kind == "pedal":
        _add_sign(direction, "pedal", type="sostenuto" if mark.text == "sostenuto" else "start", number=number, **looks)
    elif mark.kind == "ottava":
        role, size = "up" if re.search("up|b", mark.text) else "down", re.match("15|22", mark.text)
        _add_sign(direction, "octave-shift", type=role, size=size[0] if size else 8, number=number, **looks)
    elif number and mark.text in _BARE_LINES:
        _add_sign(direction, mark.text, type="start", number=number, line_end=_line_end(mark), **looks)
    if metronome := _metronome(mark):
        _fill_metronome(
            _add_sign(direction, "metronome", **({} if direction.find("*/*") is not None else looks)), metronome
        )
    if direction.find("direction-type") is None:
        _add_other(direction, mark)
    if number and line_tag(mark) == "dashes" and (mark.kind, mark.text) != ("other", "dashes"):
        _add_sign(direction, "dashes", type="start", number=number, color=looks["color"])
    if mark.passes:
        add(direction, "sound", time_only=listed(mark.passes))
    return direction


def _add_text(direction: Element, mark: Mark, looks: dict[str, str | None]) -> None:
    if mark.kind == "words":
        _add_sign(direction, "words", mark.text, **looks)
        return
    dynamics = _add_sign(direction, "dynamics", **looks)
    for word in mark.text.split():
        named = word in shipped_table("musicxml.toml")["dynamics"]
        add(dynamics, word if named else "other-dynamics", None if named else word)


def _add_other(direction: Element, mark: Mark) -> None:
    if pedals := [pedal for pedal in mark.harp_pedals if pedal.step in SEMITONES]:
        diagram = _add_sign(direction, "harp-pedals", **_looks(mark))
        for step, alter in pedals:
            tuning = add(diagram, "pedal-tuning")
            add(tuning, "pedal-step", step)
            add(tuning, "pedal-alter", alter)
    elif mark.text in SAID_BY_NAME:
        _add_sign(direction, mark.text, **_looks(mark))
    else:
        hidden = None if mark.visible else "no"
        _add_sign(direction, "other-direction", mark.text or mark.kind, id=xml_id(mark.id), print_object=hidden)


def _metronome(mark: Mark) -> Metronome | None:
    """Facts of version 1 have it only as text."""
    told = re.fullmatch(r"metronome (\S+) (.+)", mark.text) if mark.kind == "other" else None
    metronome = mark.metronome or (told and Metronome(told[1], told[2]))
    return metronome if metronome and beat_length(metronome.beat) else None


def _fill_metronome(element: Element, metronome: Metronome) -> None:
    for side in metronome:
        if not beat_length(side):
            add(element, "per-minute", side)
            continue
        for index, value in enumerate(side.split("+")):
            parent = add(element, "beat-unit-tied") if index else element
            add(parent, "beat-unit", value.rstrip("."))
            for _ in range(value.count(".")):
                add(parent, "beat-unit-dot")


def _line_end(mark: Mark) -> str | None:
    return "none" if line_tag(mark) == "bracket" else None


def write_stop(mark: Mark, number: int, measure: Element) -> Element:
    direction = _direction(measure, mark)
    _add_sign(direction, line_tag(mark) or "dashes", type="stop", number=number, line_end=_line_end(mark))
    return direction
