"""What hangs on a chord or a rest."""

import re

from notalog.limits import MAX_STAVES
from notalog.readers.musescore.pitches import accidental_name
from notalog.readers.musescore.spanners import begin_line, end_line, read_spanner
from notalog.readers.musescore.state import Cursor, Stem
from notalog.readers.musescore.values import fields, figure, flag, fraction, table, text_of, word
from notalog.readers.xml import Element
from notalog.score import Lyric, Note, Rest
from notalog.score.details import OrnamentAccidental, Tremolo

DIRECTIONS = {"up": "up", "down": "down", "1": "up", "2": "down"}
HIDDEN_SIGNS = "hidden articulations or ornaments, for playback only"


def add_signs(item: Note | Rest, *signs: str) -> None:
    item.signs += tuple([sign for sign in signs if sign not in item.signs])


def read_stem_detail(cursor: Cursor, stem: Stem, element: Element) -> None:
    tag, first = element.tag, stem.first
    if tag == "Spanner":
        read_spanner(cursor, element, first)
    elif tag == "StemDirection":
        stem.direction = stem.direction or DIRECTIONS.get(element.text or "")
    elif tag in ("Articulation", "Ornament"):
        _read_articulation(cursor, first, element)
    elif tag == "Lyrics":
        _read_lyric(cursor, first, element)
    elif tag == "Slur":
        if element.get("type") == "stop":
            end_line(cursor, element, first)
        else:
            begin_line(cursor, cursor.reading.by_id.get(("Slur", element.get("id")), element), first)
    elif tag == "Beam":
        if (beam := cursor.reading.by_id.get(("Beam", element.text))) is not None:
            stem.beam_direction = DIRECTIONS.get(word(fields(beam), "StemDirection"))
    elif tag == "noStem":
        stem.direction = "none" if element.text != "0" else stem.direction
    elif tag == "Stem":
        stem.direction = stem.direction if flag(fields(element), "visible", default=True) else "none"
    elif tag == "visible":
        if isinstance(first, Rest):
            first.visible = element.text != "0"
    elif tag == "small":
        for item in (first, *stem.heads) if element.text != "0" else ():
            add_signs(item, "small")
    elif tag == "Arpeggio":
        _read_arpeggio(cursor, stem, element)
    elif tag == "ChordLine":
        _add_named(cursor, first, element, f"line {word(fields(element), 'subtype')}")
    elif tag in ("Tremolo", "TremoloSingleChord", "TremoloTwoChord"):
        _read_tremolo(cursor, stem, element)
    elif tag == "Symbol":
        read_symbol(cursor, first, element)
    else:
        cursor.not_read(element)


def _read_arpeggio(cursor: Cursor, stem: Stem, element: Element) -> None:
    """It may reach down over other chords: so many staves before 4.2, and so many voices since."""
    given, reading = fields(element), cursor.reading
    sign = "non-arpeggiate" if word(given, "subtype") == "3" else "arpeggiate"
    for note in stem.heads:
        add_signs(note, sign)
    if (span := figure(given, "span", 1, 4 * MAX_STAVES)) > 1:
        first = 4 * cursor.staff.index + cursor.layer
        last = first + span if reading.format_version >= (4, 20) else 4 * (cursor.staff.index + span)
        reading.arpeggios.append((range(first, last), cursor.time, sign))


def _read_articulation(cursor: Cursor, item: Note | Rest, element: Element) -> None:
    given = fields(element)
    if not flag(given, "visible", default=True):
        cursor.not_read(element, HIDDEN_SIGNS)
        return
    _add_named(cursor, item, element, word(given, "subtype"))
    if isinstance(item, Note) and "Accidental" in given:
        for sign in map(fields, element.iterchildren("Accidental")):
            side = word(sign, "placement", "above")
            item.ornament_accidentals += (OrnamentAccidental(accidental_name(word(sign, "subtype")), side),)


def _add_named(cursor: Cursor, item: Note | Rest, element: Element, name: str) -> None:
    if signs := signs_named(name):
        add_signs(item, *signs)
    else:
        cursor.not_read(element, f"the sign {name[:40]}")


def signs_named(name: str) -> list[str]:
    plain = name.removesuffix("Above").removesuffix("Below")
    return ["fermata"] if "fermata" in plain.lower() else str(table("signs").get(plain, "")).split()


def read_symbol(cursor: Cursor, item: Note | Rest, element: Element) -> None:
    """A symbol from the palette is only a picture to MuseScore, but a player reads it like any other."""
    name = word(fields(element), "name")
    if name.startswith("noteheadParenthesis"):
        cursor.not_read(element, "heads in parentheses")
    else:
        _add_named(cursor, item, element, name)


def _read_lyric(cursor: Cursor, item: Note | Rest, element: Element) -> None:
    given = fields(element)
    text = text_of(given.get("text"))
    if not text or cursor.copied:
        return
    if isinstance(item, Rest):
        cursor.reading.guess(cursor.staff, item.onset, element, "lyric_on_rest", text, item.id)
        return
    lyric = Lyric(str(figure(given, "no") + 1), text, word(given, "syllabic") or "single")
    item.lyrics += (lyric,)
    # One tick is what MuseScore leaves behind of a line that was begun and not drawn out.
    length = 1920 * fraction(given["ticks_f"]) if "ticks_f" in given else figure(given, "ticks", 0, 10**9)
    if length > 1 and lyric.syllabic in ("single", "end"):
        item.extenders += (lyric.verse,)


def _read_tremolo(cursor: Cursor, stem: Stem, element: Element) -> None:
    name = word(fields(element), "subtype")
    if found := re.fullmatch(r"([rc])(8|16|32|64|128|256)", name):
        tremolo = Tremolo("single" if found[1] == "r" else "start", int(found[2]).bit_length() - 3)
    elif name == "buzzroll":
        tremolo = Tremolo("unmeasured", 0)
    else:
        cursor.not_read(element, f"the tremolo {name[:40]}")
        return
    if stem.heads:
        stem.heads[0].tremolo = tremolo
        add_signs(stem.first, "tremolo")
