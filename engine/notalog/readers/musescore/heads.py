"""What hangs on one head."""

import re

from notalog.readers.accidentals import accidental_alters
from notalog.readers.musescore.details import add_signs, read_stem_detail, read_symbol
from notalog.readers.musescore.pitches import accidental_name, on_line
from notalog.readers.musescore.spanners import begin_line, end_line, read_spanner
from notalog.readers.musescore.state import Cursor, Stem
from notalog.readers.musescore.values import fields, flag, number, table, text_of, word
from notalog.readers.xml import Element
from notalog.score import Note

_SETTINGS = frozenset(("eid", "track", "linkedMain", "velocity", "veloType", "Events"))
_ENCLOSURES = {"1": "parentheses", "2": "bracket"}


def read_head_detail(cursor: Cursor, stem: Stem, note: Note, element: Element) -> None:
    tag = element.tag
    if tag == "Accidental":
        _read_accidental(cursor, note, element)
    elif tag == "Spanner":
        read_spanner(cursor, element, note, len(stem.heads) - 1)
    elif tag in ("Tie", "Glissando", "TextLine"):
        begin_line(cursor, element, note)
    elif tag == "endSpanner":
        end_line(cursor, element, note)
    elif tag == "visible":
        note.visible = element.text != "0"
    elif tag == "small":
        add_signs(note, *["small"] * (element.text != "0"))
    elif tag == "play":
        add_signs(note, *["cue"] * (element.text == "0" and _is_small(element)))
    elif tag == "head":
        name = (element.text or "").strip()
        note.shape = None if name in ("normal", "0") else table("heads").get(name, "other")
    elif tag == "color":
        channels = (round(number(element, 255, element.get(name, "0"))) for name in "rgb")
        note.colour = "#" + "".join(f"{abs(channel):02X}" for channel in channels)
    elif tag == "fret":
        note.fret = max(0, round(number(element, 1000)))
    elif tag == "string":
        note.string = max(0, round(number(element, 1000))) + 1
    elif tag == "fixedLine":
        if "unpitched" in note.signs:
            note.pitch = on_line(round(number(element, 40)), cursor.staff.lines)
    elif tag == "tuning":
        if number(element) and not accidental_alters().get(note.accidental or "", 0) % 1:
            cursor.not_read(element, "notes that are retuned for playback")
    elif tag == "Fingering":
        _read_fingering(note, element)
    elif tag == "parentheses":
        cursor.not_read(element, "heads in parentheses")
    elif tag == "LaissezVib":
        add_signs(note, "let-ring")
    elif tag == "PartialTie":
        begin_line(cursor, element, note)
    elif tag == "Symbol":
        read_symbol(cursor, note, element)
    elif tag == "Text":
        given = fields(element)
        cursor.mark(element, given, "words", text_of(given.get("text")))
    elif tag == "ChordLine":
        read_stem_detail(cursor, stem, element)
    elif tag not in _SETTINGS:
        cursor.not_read(element)


def _is_small(setting: Element) -> bool:
    holders = setting.iterancestors("Note", "Chord")
    return any(flag(fields(holder), "small") for holder in holders)


def _read_accidental(cursor: Cursor, note: Note, element: Element) -> None:
    given = fields(element)
    if "visible" in given and word(given, "visible") == "0":
        return
    note.accidental = accidental_name(word(given, "subtype")) or None
    alter = accidental_alters().get(note.accidental or "natural")
    if alter is None:
        cursor.not_read(element, f"the accidental {word(given, 'subtype')[:40]}")
    elif alter % 1:
        cursor.staff.microtonal = True
    if "role" in given and word(given, "role") == "1" and alter is not None and not alter % 1:
        note.accidental_styles = ("cautionary",)
    if "bracket" in given and (enclosure := _ENCLOSURES.get(word(given, "bracket"))):
        note.accidental_styles += (enclosure,)


def _read_fingering(note: Note, element: Element) -> None:
    given = fields(element)
    text = text_of(given.get("text"))
    if word(given, "style").lower().startswith("string") and re.fullmatch("[0-9]{1,2}", text):
        note.string = int(text) or None
        add_signs(note, "string" if note.string else "open-string")
    elif text:
        note.fingerings += (text,)
        add_signs(note, "fingering")
