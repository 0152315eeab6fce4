"""Chord symbols and figured bass. MuseScore stores a chord's root and bass, and the rest as it was typed."""

import re
from functools import cache, lru_cache

from notalog.readers.musescore.pitches import spelling
from notalog.readers.musescore.state import Cursor
from notalog.readers.musescore.values import Fields, fields, figure, table, word
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score.chords import chord_text
from notalog.score.details import Degree, Harmony

_DEGREE = re.compile(r"(add|no|omit|sus)?([b#+-]?)(1[13]|[1-9])|sus")
_ALTERS = {"b": -1, "-": -1, "#": 1, "+": 1, "": 0}
_DEGREE_KINDS = {"no": "subtract", "omit": "subtract"}


def read_harmony(cursor: Cursor, element: Element) -> None:
    """A Roman numeral or a Nashville number has no root, and is only text."""
    own = fields(element)
    chords = [fields(chord) for chord in element.iterchildren("harmonyInfo")] or [own]
    if len(chords) > 1:
        cursor.not_read(element, "stacked chord symbols")
    given, shift = chords[0], cursor.staff.sound_at(cursor.time).fifths * cursor.reading.concert_pitch
    suffix = word(given, "name").removeprefix("=")
    root, bass = _tone(given, "root", shift), _tone(given, "bass" if "bass" in given else "base", shift)
    kind, degrees = chord_kind(suffix[:40]) if root[0] else ("none", ())
    harmony = Harmony(*root, kind, suffix, *bass)
    if text := word(given, "function") + chord_text(harmony):
        mark = cursor.mark(element, own, "harmony", text)
        mark.placement = "below" if word(own, "placement") == "below" else None
        if root[0] or suffix.upper().replace(".", "") == "NC":
            mark.harmony, mark.degrees = harmony, degrees


def _tone(given: Fields, name: str, shift: int) -> tuple[str, int]:
    place = figure(given, name, -99, 99)
    return spelling(place + shift) if -1 <= place <= 33 else ("", 0)


@lru_cache(maxsize=2**8)
def chord_kind(suffix: str) -> tuple[str, tuple[Degree, ...]]:
    """The longest beginning that names a kind of chord; what follows adds, alters or takes away tones."""
    text = re.sub(r"[(),/ ]", "", suffix).replace("♭", "b").replace("♯", "#")
    text = re.sub(r"^[0ø]7?", "m7b5", re.sub(r"[\^Δ]$", "maj7", text))
    names = "|".join(map(re.escape, sorted(table("qualities"), key=len, reverse=True)))
    text = re.sub(rf"(?:^|(?<=^m)|(?<=^mi)|(?<=^min)|(?<=^-))(?!m?add|omit)(?:{names})|^m(?=add)", _quality, text)
    text = re.sub(r"^maj(?!7|9|11|13)", "", re.sub(r"^sus(?![24])", "sus4", text))
    known = max((name for name in _kinds() if text.startswith(name)), key=len)
    rest = text[len(known) :]
    if _DEGREE.sub("", rest):
        return "other", ()
    degrees = []
    for found in _DEGREE.finditer(rest):
        step, alter = int(found[3] or 4), _ALTERS[found[2] or ""]
        degrees.append(
            Degree(_DEGREE_KINDS.get(found[1], "alter" if step == 5 and not found[1] else "add"), step, alter)
        )
        if found[0].startswith("sus"):
            degrees.append(Degree("subtract", 3, 0))
    return _kinds()[known], tuple(degrees)


def _quality(found: re.Match[str]) -> str:
    return str(table("qualities")[found[0]])


@cache
def _kinds() -> dict[str, str]:
    suffixes = shipped_table("musicxml.toml")["chords"]
    return {re.sub("[()]", "", suffix): kind for kind, suffix in suffixes.items() if kind != "other"}


def read_figured_bass(cursor: Cursor, element: Element) -> None:
    given, signs = fields(element), table("figures")
    figures = [
        signs.get(word(item, "prefix"), "") + word(item, "digit") + signs.get(word(item, "suffix"), "")
        or "_" * ("continuationLine" in item)
        for item in map(fields, element.iterchildren("FiguredBassItem"))
    ]
    if text := " ".join(filter(None, figures)) or " ".join(word(given, "text").split()):
        cursor.mark(element, given, "harmony", text)
