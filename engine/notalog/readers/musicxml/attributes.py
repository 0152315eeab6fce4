"""`<attributes>` and `<barline>`: what holds from here on."""

import math
import re

from notalog.errors import NotalogError
from notalog.readers.musicxml.state import PartState, clean, exact_number, integer, number
from notalog.readers.xml import Element, line_of
from notalog.score import Bar, Clef, Key, Mark, Metre, Transposition

_USUAL_CLEF_LINES = {"G": 2, "F": 4}


def read_attributes(state: PartState, element: Element) -> None:
    for child in element:
        tag = child.tag
        if tag == "divisions":
            state.divisions = exact_number(child)
            state.known_durations = {}
            if state.divisions <= 0:
                raise NotalogError(f"<divisions> must be positive, not {child.text}", line=line_of(child))
        elif tag == "staves":
            state.staff(child, child.text)
        elif tag == "time":
            _read_time(state, child)
        elif tag == "clef":
            sign = clean(child.findtext("sign"))
            line = _figure(child, "line", _USUAL_CLEF_LINES.get(sign, 3))
            staff = state.staff(child, child.get("number"))
            state.part.clefs.append(Clef(state.time, staff, sign, line, _figure(child, "clef-octave-change")))
        elif tag == "key":
            _read_key(state, child)
        elif tag == "transpose":
            _read_transpose(state, child)
        elif tag == "measure-style":
            for style in child.iterchildren("measure-repeat", "beat-repeat", "slash"):
                text = f"{style.tag} {style.get('type', '')}".strip()
                state.part.marks.append(Mark(state.identify(style, "m"), "other", 1, state.time, text))


def _figure(element: Element, name: str, default: int = 0) -> int:
    child = element.find(name)
    return default if child is None or not clean(child.text) else integer(child)


def _staff_or_all(state: PartState, element: Element) -> int:
    return state.staff(element, element.get("number")) if element.get("number") else 0


def _read_time(state: PartState, element: Element) -> None:
    """3+2/8 is read as 5/8, and 3/8 + 2/4 as 7/8."""
    tops = [sum(map(int, re.findall(r"\d{1,4}", child.text or ""))) for child in element.iterchildren("beats")]
    units = [sum(map(int, re.findall(r"\d{1,4}", child.text or ""))) for child in element.iterchildren("beat-type")]
    metre = Metre(state.time, 0, 4)
    if tops and len(tops) == len(units) and all(units):
        unit = math.lcm(*units)
        metre = Metre(state.time, sum(top * unit // own for top, own in zip(tops, units, strict=True)), unit)
    elif element.find("senza-misura") is None:
        state.guess("unreadable_metre", element)
    if not state.part.metres or state.part.metres[-1].onset != state.time:
        state.part.metres.append(metre)


def _read_key(state: PartState, element: Element) -> None:
    signs: list[tuple[str, float, str]] = []
    for child in element:
        if child.tag == "key-step":
            signs.append((clean(child.text), 0, ""))
        elif child.tag == "key-alter" and signs:
            signs[-1] = (signs[-1][0], number(child), "")
        elif child.tag == "key-accidental" and signs:
            signs[-1] = (*signs[-1][:2], child.get("smufl") or clean(child.text))
    fifths, mode = _figure(element, "fifths"), clean(element.findtext("mode"))
    state.part.keys.append(Key(state.time, _staff_or_all(state, element), fifths, mode, tuple(signs)))


def _read_transpose(state: PartState, element: Element) -> None:
    octaves, chromatic = _figure(element, "octave-change"), element.find("chromatic")
    semitones = 12 * octaves + (0.0 if chromatic is None else number(chromatic))
    if abs(semitones) > 120:
        raise NotalogError(f"<transpose> by {semitones:g} semitones is beyond hearing", line=line_of(element))
    staff = _staff_or_all(state, element)
    if staff == 0:
        state.semitones.clear()
    state.semitones[staff] = int(semitones) if semitones.is_integer() else semitones
    steps = 7 * octaves + _figure(element, "diatonic")
    state.part.transpositions.append(Transposition(state.time, staff, steps, state.semitones[staff]))


def read_barline(state: PartState, bar: Bar, element: Element) -> None:
    closing = element.get("location", "right") == "right"
    for child in element:
        tag = child.tag
        if tag == "bar-style" and closing and clean(child.text) != "regular":
            bar.barline = clean(child.text) or None
        elif tag == "repeat" and child.get("direction") == "forward":
            if closing and state.furthest > state.bar_start:
                state.repeat_starts_next = True
            else:
                bar.repeat_start = True
        elif tag == "repeat":
            ended = state.part.bars[-1] if element.get("location") == "left" and state.part.bars else bar
            ended.repeat_times = max(1, integer(child, child.get("times", "2")))
        elif tag == "ending" and child.get("type") == "start":
            passes = re.findall(r"\d{1,3}", child.get("number", "")) or re.findall(r"\d{1,3}", child.text or "")
            bar.voltas = state.voltas = tuple(sorted(set(map(int, passes))))
        elif tag == "ending":
            state.voltas = ()
        elif tag in ("segno", "coda", "fermata"):
            kind, text = ("other", tag) if tag == "fermata" else (tag, "")
            state.part.marks.append(Mark(state.identify(child, "m"), kind, 1, state.time, text))
