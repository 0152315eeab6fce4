"""What a note or a chord carries in attributes and children."""

import re

from notalog.readers.beams import flags
from notalog.readers.mei.state import Event, Staff, State
from notalog.readers.mei.tree import Element, names, text_of
from notalog.score import Lyric, Note, Rest
from notalog.score.details import GraceTime, Tremolo

_SYLLABIC = {"i": "begin", "m": "middle", "t": "end"}
_GRACE_SIDES = {"acc": "following", "unacc": "previous"}


def attach(state: State, element: Element, item: Note | Rest, staff: Staff) -> None:
    words = [word for holder in (element, *element.iterchildren("artic")) for word in holder.get("artic", "").split()]
    signs = [names("articulations").get(piece, piece) for word in words for piece in word.split("-")]
    signs += [names("ornaments").get(word, "other-ornament") for word in element.get("ornam", "").split()]
    if element.get("fermata"):
        signs.append("fermata")
    if element.get("lv") == "true":
        signs.append("let-ring")
    if signs:
        item.signs = tuple(dict.fromkeys((*item.signs, *signs)))
    for kind, name in (("slur", "slur"), ("slide", "gliss")):
        state.link_ends += [(kind, role, staff, item) for role in element.get(name, "").split()]
    if isinstance(item, Note):
        _lyrics(item, element)


def _lyrics(note: Note, element: Element) -> None:
    """The `syl` attribute is a shorthand, which the elements outrank."""
    verses = [*element.iterchildren("verse", "refrain"), element] if len(element) else []
    before = len(note.lyrics)
    for place, verse in enumerate(verses, 1):
        syllables = verse.findall("syl") or verse.findall("volta/syl")[:1]
        if text := " ".join(filter(None, map(text_of, syllables))):
            last, name = syllables[-1], "1" if verse is element else verse.get("n", str(place))
            usual = "begin" if last.get("con") == "d" else "single"
            note.lyrics += (Lyric(name, text, _SYLLABIC.get(last.get("wordpos", ""), usual)),)
            note.extenders += (name,) * (last.get("con") == "u")
    if len(note.lyrics) == before and (short := element.get("syl")):
        for place, text in enumerate(map(str.strip, short.split("//")[:100]), 1):
            if word := text.strip("-_"):
                note.lyrics += (Lyric(str(place), word, "begin" if text[-1] == "-" else "single"),)


def read_stem(note: Note, event: Event, element: Element) -> None:
    """The stem of one head, with its slashes, and what a grace note takes from its neighbour."""
    chord = event.element
    child = chord.find("stem") if len(chord) else None

    def stem(name: str) -> str | None:
        return chord.get(f"stem.{name}") or element.get(f"stem.{name}") or (None if child is None else child.get(name))

    direction, modifier = stem("dir"), stem("mod") or ""
    note.stem = "none" if stem("len") == "0" or stem("visible") == "false" else None
    note.stem = note.stem or (direction if direction in ("up", "down") else None)
    if event.grace:
        note.signs += ("slash",) * (event.grace == "unacc" or "slash" in modifier)
        share = re.fullmatch(r"(\d{1,3})(\.\d*)?%", element.get("grace.time") or chord.get("grace.time", ""))
        if share or event.grace in _GRACE_SIDES:
            percent = min(100, int(share[1])) if share else 0
            note.grace_time = GraceTime(_GRACE_SIDES.get(event.grace, "following"), percent)
    elif note.chord == note.id and (event.tremolo or "slash" in modifier or modifier == "z"):
        note.tremolo = _tremolo(event, modifier)
        note.signs += ("tremolo",)


def _tremolo(event: Event, modifier: str) -> Tremolo:
    kind, holder = event.tremolo or ("single", event.element)
    if modifier == "z" or holder.get("form") == "unmeas":
        kind = "unmeasured" if kind == "single" else kind
    given = modifier[:1] if "slash" in modifier else holder.get("beams.float", "")[:1]
    if given in tuple("12345678"):
        return Tremolo(kind, int(given))
    unit, beams = holder.get("unitdur", ""), holder.get("beams", "")
    if re.fullmatch("[1-8]", beams):
        return Tremolo(kind, max(1, int(beams) - flags(event.value)))
    total = int(unit).bit_length() - 3 if re.fullmatch("[0-9]{1,4}", unit) else 0
    return Tremolo(kind, max(0, total - flags(event.value)))
