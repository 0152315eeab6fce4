"""What stands at a point in time: dynamics, words, tempo, chord symbols, and changes of instrument."""

import re

from notalog.limits import MAX_FIGURE
from notalog.readers.comments import is_comment
from notalog.readers.draft import voice_name
from notalog.readers.metronome import metronome_text
from notalog.readers.musescore.harmony import read_figured_bass, read_harmony
from notalog.readers.musescore.parts import take_instrument, tune
from notalog.readers.musescore.state import Cursor, Staff
from notalog.readers.musescore.values import Fields, fields, figure, flag, number, table, text_of, word
from notalog.readers.xml import Element
from notalog.score import Tempo
from notalog.score.details import Capo, HarpPedal, Metronome

_HARP_STRINGS = "DCBEFGA"
_SIDES = {"above": "above", "up": "above", "below": "below", "down": "below"}
_VALUE = r"[♩♪\U0001D15C-\U0001D162][ .]*"
_METRONOME = re.compile(rf"\(?\s*({_VALUE})=\s*({_VALUE}|(?:ca?\.? ?|~ ?)?\d+(?:[.,]\d+)?(?: ?[-–] ?\d+)?)\s*\)?")


def read_mark(cursor: Cursor, element: Element) -> None:
    tag, given = element.tag, fields(element)
    if tag == "Dynamic":
        name = word(given, "subtype")
        _add(cursor, element, given, "dynamic", text_of(given.get("text")) or name.replace("other-dynamics", ""))
    elif tag in table("texts"):
        _read_text(cursor, element, given)
    elif tag == "Harmony":
        read_harmony(cursor, element)
    elif tag == "FretDiagram":
        cursor.not_read(element)
        if "Harmony" in given:
            read_harmony(cursor, given["Harmony"])
    elif tag == "FiguredBass":
        read_figured_bass(cursor, element)
    elif tag == "HarpPedalDiagram":
        positions = [round(number(string, 2)) for string in element.iterfind("pedalState/string")]
        pedals = (HarpPedal(step, position - 1) for step, position in zip(_HARP_STRINGS, positions, strict=False))
        cursor.mark(element, given, "other", "harp-pedals").harp_pedals = tuple(pedals)
    elif tag == "Symbol":
        _read_symbol(cursor, element, given)
    else:
        cursor.not_read(element)


def placement_of(tag: object, given: Fields) -> str:
    side = _SIDES.get(word(given, "placement")) or _SIDES.get(word(given, "direction"))
    return side or ("below" if tag in table("below") else "above")


def voice_of(staff: Staff, layer: int, given: Fields) -> str | None:
    """A mark is for the whole staff unless the user has confined it to its voice."""
    return voice_name(staff.number, layer + 1) if word(given, "voiceAssignment") == "currentVoiceOnly" else None


def _add(cursor: Cursor, element: Element, given: Fields, kind: str, text: str) -> None:
    if text:
        mark = cursor.mark(element, given, kind, text)
        mark.placement, mark.voice = placement_of(element.tag, given), voice_of(cursor.staff, cursor.layer, given)


def _read_text(cursor: Cursor, element: Element, given: Fields) -> None:
    staff, time = cursor.staff, cursor.time
    text = text_of(given.get("text", given.get("html-data")))
    if is_comment(text):
        return
    if "tempo" in given:
        if (rate := round(60 * number(given["tempo"]), 2)) > 0:
            cursor.reading.tempos[time] = Tempo(time, rate)
        else:
            cursor.reading.guess(staff, time, element, "unreadable_tempo", word(given, "tempo"))
    if "=" in text and (found := _METRONOME.search(text)):
        beat, equals = _value_name(found[1]), _value_name(found[2]) or found[2]
        if beat:
            mark = cursor.mark(element, given, "other", metronome_text(Metronome(beat, equals)))
            mark.metronome, mark.placement = Metronome(beat, equals), placement_of(element.tag, given)
            text = " ".join(text.replace(found[0], " ").split())
    _add(cursor, element, given, table("texts")[element.tag], text)
    if "Instrument" in given:
        first = staff.index - staff.number + 1
        take_instrument(cursor.reading.staves[first : first + staff.part.staves], time, given["Instrument"])
    if "StringData" in given:
        tune(staff, time, given["StringData"])
    if element.tag == "Capo":
        fret = figure(given, "fretPosition", 0, MAX_FIGURE) if flag(given, "active", default=True) else 0
        staff.part.capos.append(Capo(time, staff.number, fret))
    elif fret := figure(given, "capoId", 0, MAX_FIGURE):  # Counted from 1 for no capo.
        staff.part.capos.append(Capo(time, staff.number, fret - 1))
    if "swing" in given and given["swing"].get("unit"):
        cursor.not_read(element, "swing for playback")


def _value_name(symbol: str) -> str:
    name = table("beats").get(symbol.replace(".", "").strip())
    return f"{name}{'.' * symbol.count('.')}" if name else ""


def _read_symbol(cursor: Cursor, element: Element, given: Fields) -> None:
    name = word(given, "name")
    if name == "keyboardPedalPed":
        cursor.mark(element, given, "pedal").placement = "below"
    elif name == "keyboardPedalUp":
        latest = next((mark for mark in cursor.staff.part.marks[:-64:-1] if mark.kind == "pedal"), None)
        if latest and latest.end is None and latest.onset <= cursor.time:
            latest.end = cursor.time
    else:
        cursor.not_read(element, f"the sign {name[:40]}")
