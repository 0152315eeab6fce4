"""`<scoreDef>` and `<staffDef>`: which staves make a part, and what holds on them from here on."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_STAVES
from notalog.readers.accidentals import accidental_alters, key_of
from notalog.readers.draft import dotted
from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import ID, Element, integer, line, names, number, text_of
from notalog.score import Clef, Key, Metre, Part, Tempo, Transposition

_CLEF_SIGNS = {"perc": "percussion", "GG": "G"}
_METRE_SYMBOLS = {"common": ("4", "4"), "cut": ("2", "2"), "open": ("0", "4")}


def read_score_def(state: State, element: Element) -> None:
    for owner, definitions in _players(element):
        if new := [each for each in definitions if each.get("n", "1") not in state.staves]:
            _add_part(state, owner, new)
    state.score_definitions.append(element)
    for staff in state.staves.values():
        _apply(state, staff, element)
    read_tempo(state, element, state.time)
    for definition in element.iter("staffDef"):
        read_staff_def(state, definition)


def read_staff_def(state: State, element: Element, name: str = "1") -> None:
    name = element.get("n", name)
    if name not in state.staves:
        element.set("n", name)
        _add_part(state, element, [element])
    _apply(state, state.staves[name], element)


def staff_named(state: State, name: str, element: Element) -> Staff:
    if name not in state.staves:
        read_staff_def(state, element.makeelement("staffDef"), name)
        state.staves[name].guess("undefined_staff", state.time, element, name)
    return state.staves[name]


def _players(group: Element) -> Iterator[tuple[Element, list[Element]]]:
    """The element that stands for each part, with the part's staves."""
    staves = list(group.iter("staffDef"))
    if group.tag == "staffGrp" and _is_one_instrument(group, staves):
        yield group, staves
        return
    for child in group:
        if child.tag == "staffDef":
            yield child, [child]
        elif child.tag == "staffGrp":
            yield from _players(child)


def _is_one_instrument(group: Element, staves: list[Element]) -> bool:
    """Staves under a brace or under one instrument's name, unless they have names of their own, as two violins do."""
    labels = [label for staff in staves if (label := _label(staff))]
    if len(staves) == 1:
        return not labels and bool(_label(group)) and group.find("staffGrp") is None
    symbols = {each.get("symbol") for each in (group, *group.iterchildren("grpSym"))} - {None, "none"}
    if len(set(labels)) > 1 or len(staves) > MAX_STAVES or any(map(_label, group.iterdescendants("staffGrp"))):
        return False
    named = bool(_label(group)) or group.find("instrDef") is not None
    return "brace" in symbols or (named and not labels and not symbols and 1 < len(staves) <= 3)


def _label(element: Element) -> str:
    return text_of(element.find("label")) or " ".join(element.get("label", "").split())


def _add_part(state: State, owner: Element, definitions: list[Element]) -> None:
    name = next(filter(None, map(_label, (owner, *definitions))), "")
    part = Part(owner.get(ID, ""), name, len(definitions))
    for instrument in owner.iter("instrDef"):
        if part.program is None and instrument.get("midi.instrnum", "").isdecimal():
            part.program = min(127, integer(instrument, "midi.instrnum"))
    earlier = list(state.top.part.bars) if state.staves else []
    part.bars = [replace(bar, filled=bar.end - bar.start) for bar in earlier]
    state.parts.append(part)
    for place, definition in enumerate(definitions, 1):
        staff = state.staves[definition.get("n", "1")] = Staff(part, place)
        for general in state.score_definitions:
            _apply(state, staff, general)


def _apply(state: State, staff: Staff, element: Element) -> None:
    time = state.time
    read_clef(staff, time, element, "clef.")
    _read_key(staff, time, element, element.get("keysig") or element.get("key.sig"), element.get("key.mode", ""))
    _read_metre(staff, time, [element], "meter.")
    for child in element:
        read_change(staff, time, child)
    staff.default_value = element.get("dur.default", staff.default_value)
    staff.default_octave = element.get("oct.default", element.get("octave.default", staff.default_octave))
    staff.ppq = integer(element, "ppq", staff.ppq, 10**6)
    if element.get("trans.semi") is not None:
        semitones = number(element, "trans.semi", most=120)
        if semitones != staff.semitones:
            staff.semitones = int(semitones) if semitones.is_integer() else semitones
            steps = integer(element, "trans.diat", round(semitones * 7 / 12))
            # Some files give the steps within an octave and leave the octaves to the semitones.
            steps += 7 * round((semitones * 7 / 12 - steps) / 7)
            place = staff.number if staff.part.staves > 1 else 0
            staff.part.transpositions.append(Transposition(time, place, steps, staff.semitones))


def read_change(staff: Staff, time: int, element: Element) -> None:
    """A clef, key or time signature that is an element of its own."""
    if element.tag in ("clef", "clefGrp"):
        read_clef(staff, time, next(element.iter("clef"), element))
    elif element.tag == "keySig":
        _read_key(staff, time, element, element.get("sig"), element.get("mode", ""))
    elif element.tag in ("meterSig", "meterSigGrp"):
        signatures = list(element.iter("meterSig"))
        _read_metre(staff, time, signatures if element.get("func") == "mixed" else signatures[:1])


def read_clef(staff: Staff, time: int, element: Element, prefix: str = "") -> None:
    shape = element.get(f"{prefix}shape")
    if not shape or element.get("cautionary") == "true":
        return
    octaves = -1 if shape == "GG" else integer(element, f"{prefix}dis", most=22) // 7
    octaves *= -1 if element.get(f"{prefix}dis.place") == "below" else 1
    staff_line = integer(element, f"{prefix}line", {"G": 2, "F": 4}.get(shape, 3))
    clef = Clef(time, staff.number, _CLEF_SIGNS.get(shape, shape), staff_line, octaves)
    before = next((each for each in reversed(staff.part.clefs[-MAX_STAVES:]) if each.staff == staff.number), None)
    if before is None or before[1:] != clef[1:]:
        staff.part.clefs.append(clef)


def _read_key(staff: Staff, time: int, element: Element, text: str | None, mode: str) -> None:
    signs = [
        (sign.get("pname", "").upper(), accidental_alters().get(names("accidentals").get(sign.get("accid", ""), ""), 0))
        for sign in element.iterchildren("keyAccid")
    ]
    if signs:
        staff.part.keys.append(key_of(time, staff.number, signs)._replace(mode=mode))
    elif match := re.fullmatch(r"(\d\d?)([sf]?)", (text or "").strip()):
        staff.part.keys.append(Key(time, staff.number, int(match[1]) * (-1 if match[2] == "f" else 1), mode))
    elif not text and mode and _has_lost_its_signature(staff, time, element):
        staff.part.keys.append(Key(time, staff.number, 0, mode))
        staff.guess("key_without_signature", time, element)
    elif text and text != "mixed":
        staff.guess("unreadable_token", time, element, f"key signature {text}")


def _has_lost_its_signature(staff: Staff, time: int, element: Element) -> bool:
    """Converters write a change of key as a bare mode. They state every altered pitch, so the old key must go."""
    before = next((key for key in reversed(staff.part.keys) if key.staff == staff.number), None)
    if before is None or not before.fifths or before.onset == time:
        return False
    return any(note.get("accid.ges") for note in element.getroottree().iter("note", "accid"))


def _read_metre(staff: Staff, time: int, elements: list[Element], prefix: str = "") -> None:
    pairs = []
    for element in elements:
        usual = _METRE_SYMBOLS.get(element.get(f"{prefix}sym", ""), ("", str(staff.metre.unit if staff.metre else "")))
        count, unit = element.get(f"{prefix}count", usual[0]), element.get(f"{prefix}unit", usual[1])
        if re.fullmatch(r"\d{1,4}( *\+ *\d{1,4})*", count) and re.fullmatch(r"[1-9]\d{0,3}", unit):
            pairs.append((sum(map(int, count.split("+"))), int(unit)))
        elif count:
            staff.guess("unreadable_metre", time, element)
            pairs.append((0, 4))
    if pairs:
        common = math.lcm(*(unit for _, unit in pairs))
        staff.metre = Metre(time, sum(beats * common // unit for beats, unit in pairs), common)
        metres = staff.part.metres
        if staff.number == 1:
            if metres and metres[-1].onset == time:
                metres.pop()
            if not metres or metres[-1][1:] != staff.metre[1:]:
                metres.append(staff.metre)


def read_tempo(state: State, element: Element, time: int) -> None:
    try:
        quarters = number(element, "midi.bpm")
        if not quarters and (microseconds := number(element, "midi.mspb", most=10**9)):
            quarters = 60e6 / microseconds
        if not quarters and (rate := number(element, "mm")):
            metre = state.top.metre if state.staves else None
            unit = integer(element, "mm.unit") or (metre.unit if metre else 4)
            quarters = float(4 * dotted(Fraction(1, unit), abs(integer(element, "mm.dots", most=4)))) * rate
    except NotalogError:
        if not state.staves:
            raise NotalogError("a tempo is no number", line=line(element)) from None
        state.top.guess("unreadable_tempo", time, element, element.get("midi.bpm") or element.get("mm", ""))
        return
    if 0 < round(quarters, 3) < 100_000:
        state.tempos[time] = Tempo(time, round(quarters, 3))
