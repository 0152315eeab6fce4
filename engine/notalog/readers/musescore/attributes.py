"""Clefs, keys, time signatures and barlines."""

import math
import re
from fractions import Fraction

from notalog.limits import MAX_BEATS, MAX_FIGURE
from notalog.readers.accidentals import ORDER_OF_SHARPS, accidental_alters
from notalog.readers.musescore.pitches import accidental_name
from notalog.readers.musescore.state import Cursor, Reading, Staff
from notalog.readers.musescore.values import Fields, fields, figure, flag, misplaced, number, table, word
from notalog.readers.xml import Element
from notalog.score import Clef, Key
from notalog.score.details import Signature
from notalog.score.model import STEPS

_USUAL_CLEFS = {"percussion": "PERC", "tablature": "TAB"}
_TOP_LINE = STEPS.index("F")


def read_clef(cursor: Cursor, element: Element) -> None:
    given = fields(element)
    if not flag(given, "isCourtesy"):
        name = given.get("transposingClefType", given.get("concertClefType", given.get("subtype")))
        add_clef(cursor.reading, cursor.staff, cursor.time, name)


def add_clef(reading: Reading, staff: Staff, time: int, element: Element | None) -> None:
    name = _USUAL_CLEFS.get(staff.kind, "G") if element is None else (element.text or "").strip()
    if staff.kind == "tablature" or (staff.kind == "percussion" and not time and not staff.part.bars):
        name = _USUAL_CLEFS[staff.kind]
    if name in table("clefs"):
        staff.part.clefs.append(Clef(time, staff.number, *table("clefs")[name]))
    elif element is not None:
        reading.not_read(staff, time, element, f"the clef {name[:40]}")


def read_key(cursor: Cursor, element: Element) -> None:
    given, staff = fields(element), cursor.staff
    if flag(given, "isCourtesy") or cursor.time >= cursor.bar.end:
        return
    mode = word(given, "mode").replace("unknown", "")
    fifths = figure(given, "accidental", figure(given, "concertKey", 0, MAX_FIGURE), MAX_FIGURE)
    if "actualKey" in given and not cursor.reading.concert_pitch:
        fifths = figure(given, "actualKey", 0, MAX_FIGURE)
    elif (cursor.reading.concert_pitch or "concertKey" in given) and mode != "none" and not flag(given, "custom"):
        fifths = written_key(fifths, staff.sound_at(cursor.time).fifths)
    signs = tuple(_key_sign(fields(sign)) for sign in element.iterchildren("KeySym", "CustDef"))
    if signs:  # From 4.1 on they are added to an ordinary signature.
        steps = ORDER_OF_SHARPS[:fifths] if fifths >= 0 else ORDER_OF_SHARPS[::-1][:-fifths]
        signs = (*((step, math.copysign(1, fifths), "") for step in steps), *signs)
    staff.part.keys.append(Key(cursor.time, staff.number, 0 if signs else fifths, mode, signs))


def written_key(concert: int, shift: int) -> int:
    """A key of more than six signs is written as its enharmonic twin."""
    fifths = concert + shift
    return fifths if not shift or abs(fifths) <= 6 else (fifths + 6) % 12 - 6


def _key_sign(given: Fields) -> tuple[str, float, str]:
    """A sign has its step, or else its place in staff spaces below the top line of a treble staff."""
    if "def" in given:
        step = round(number(given["def"], text=given["def"].get("degree", "0")))
    else:
        step = _TOP_LINE - (round(2 * number(given["pos"], text=given["pos"].get("y", "0"))) if "pos" in given else 0)
    name = accidental_name(word(given, "sym"))
    return STEPS[step % 7], accidental_alters().get(name, 0), name


def metre_of(element: Element) -> tuple[int, int, Fraction]:
    """The figures, and the length of this staff's bar over that of the score's."""
    given = fields(element)
    figures = [figure(given, name, 0, MAX_BEATS) for name in ("sigN", "sigD")]
    figures += [figure(given, name, 1, MAX_BEATS) for name in ("stretchN", "stretchD")]
    if min(figures) < 1:
        raise misplaced(element, f"{figures[0]}/{figures[1]}", "a time signature")
    return figures[0], figures[1], Fraction(*figures[2:])


def read_time(cursor: Cursor, element: Element) -> None:
    """The score's metre has been read with the bars; this is what one staff shows."""
    given, staff = fields(element), cursor.staff
    if flag(given, "isCourtesy") or cursor.time >= cursor.bar.end:
        return
    beats, unit, stretch = metre_of(element)
    staff.stretch = None if stretch == 1 else stretch
    breaks = {
        round(number(node, text=node.get("pos", ""))): round(number(node, text=node.get("action", "")))
        for node in element.iterfind("Groups/Node")
    }
    staff.beam_groups[cursor.index] = beats, unit, breaks
    plain = f"{beats}/{unit}"
    top, bottom = (re.sub(r"\s", "", word(given, name)) for name in ("textN", "textD"))
    text = table("time_symbols").get(word(given, "subtype")) or f"{top or beats}/{bottom or unit}"
    text = text if flag(given, "visible", default=True) else ""
    if text != plain or staff.stretch:
        staff.part.signatures.append(Signature(cursor.bar.start, staff.number, beats, unit, text))


def read_barline(cursor: Cursor, element: Element) -> None:
    given, bar, common = fields(element), cursor.bar, cursor.reading.bars[cursor.index]
    name = word(given, "subtype", "normal")
    if cursor.time == bar.start:
        common.repeat_start |= name == "start-repeat"
    elif cursor.time < bar.end and cursor.reading.version > 2:
        if name in ("start-repeat", "end-repeat", "end-start-repeat"):
            cursor.not_read(element, "repeat signs inside a bar, which MuseScore does not play either")
    elif cursor.staff.number == 1:
        bar.barline = table("barlines").get(name) if flag(given, "visible", default=True) else "none"
    for sign in element.iterchildren("Articulation", "Symbol", "Image"):
        if "fermata" in word(fields(sign), "subtype").lower():
            cursor.mark(sign, {}, "other", "fermata")
        else:
            cursor.not_read(sign, "signs on barlines")
