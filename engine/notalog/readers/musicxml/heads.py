"""The children of a `<note>` that only a head can have."""

from notalog.readers.musicxml.instruments import DRUM_CHANNEL
from notalog.readers.musicxml.state import PartState, clean, integer, passes_in
from notalog.readers.xml import Element
from notalog.score import Lyric, Note
from notalog.score.details import GraceTime

ACCIDENTAL_STYLES = ("cautionary", "editorial", "parentheses", "bracket")


def read_head_detail(state: PartState, note: Note, child: Element, head: Note | None) -> None:
    tag = child.tag
    if tag == "accidental":
        note.accidental = clean(child.get("smufl") or child.text) or None
        if child.keys():
            note.accidental_styles = tuple(style for style in ACCIDENTAL_STYLES if child.get(style) == "yes")
    elif tag == "tie":
        ends = state.tie_starts if child.get("type") == "start" else state.tie_stops
        if not ends or ends[-1] is not note:
            ends.append(note)
        if ends is state.tie_starts and (passes := child.get("time-only")):
            state.tie_passes[note.id] = passes_in(passes)
    elif tag == "lyric":
        _add_lyric(state, note, child)
    elif tag == "grace":
        _read_grace(state, note, child, head)
    elif tag == "notehead":
        shape = clean(child.get("smufl") or child.text)
        note.shape = shape if shape not in ("", "normal") else None
        note.colour = clean(child.get("color")) or note.colour
        if child.get("parentheses") == "yes":
            state.skip(child, staff=note.staff)
    elif tag == "unpitched":
        note.midi = next(iter(state.drum_keys.values()), note.pitch.midi)
    elif tag == "instrument":
        _choose_instrument(state, note, child)
    elif tag != "rest":
        state.skip(child, staff=note.staff)


def _choose_instrument(state: PartState, note: Note, element: Element) -> None:
    """A drum may be written with a pitch; its channel then shows what it is."""
    name, pitched = element.get("id", ""), next(element.itersiblings("pitch", preceding=True), None) is not None
    if name in state.drum_keys and (not pitched or state.instruments[name].channel == DRUM_CHANNEL):
        note.midi, note.signs = state.drum_keys[name], tuple(dict.fromkeys((*note.signs, "unpitched")))
        return
    state.instrument_choices.append((note.onset, name))
    if pitched and "unpitched" in note.signs and name in state.instruments:
        note.midi = note.pitch.midi + state.semitones.get(note.staff, state.semitones.get(0, 0))
        note.signs = tuple(sign for sign in note.signs if sign != "unpitched")


def _read_grace(state: PartState, note: Note, element: Element, head: Note | None) -> None:
    if head is None:
        state.graces += 1
    note.grace, note.duration = max(1, state.graces), 0
    if element.get("slash") == "yes":
        note.signs += ("slash",)
    for side in ("previous", "following"):
        if percent := element.get(f"steal-time-{side}"):
            note.grace_time = GraceTime(side, min(100, max(0, integer(element, percent))))
    if element.get("make-time"):
        state.skip(element, "make-time", note.staff)


def _add_lyric(state: PartState, note: Note, element: Element) -> None:
    if lyric := read_lyric(element):
        note.lyrics += (lyric,)
    for child in element.iterchildren("extend", "humming", "laughing"):
        if child.tag != "extend":
            state.skip(child, staff=note.staff)
        elif lyric and child.get("type", "start") == "start":
            note.extenders += (lyric.verse,)


def read_lyric(element: Element) -> Lyric | None:
    text = " ".join(filter(None, (clean(piece.text) for piece in element.iterchildren("text"))))
    verse = clean(element.get("number") or element.get("name")) or "1"
    return Lyric(verse, text, clean(element.findtext("syllabic")) or "single") if text else None
