"""`<pitch>`, and the places of rests and unpitched heads."""

from functools import lru_cache

from notalog.errors import NotalogError
from notalog.limits import MAX_ALTER
from notalog.readers.accidentals import accidental_alters
from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.xml import Element, line_of
from notalog.score import Note, Pitch
from notalog.score.model import SEMITONES


def read_pitch(element: Element) -> tuple[Pitch, float, str | None]:
    """The pitch, its MIDI number and the text of its `<alter>`."""
    step = alter = octave = None
    for child in element[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "step":
            step = child.text
        elif tag == "octave":
            octave = child.text
        elif tag == "alter":
            alter = child.text
    if found := _sounding(step, alter, octave):
        return found
    text = " ".join(clean(text) or "?" for text in (step, alter or "0", octave))
    raise NotalogError(f"<pitch> has no valid step, alter and octave: '{text[:40]}'", line=line_of(element))


@lru_cache(maxsize=2**10)
def _sounding(step: str | None, alter: str | None, octave: str | None) -> tuple[Pitch, float, str | None] | None:
    pitch = _pitch(step, alter, octave)
    return (pitch, pitch.midi, alter) if pitch else None


def _pitch(step: str | None, alter: str | None, octave: str | None) -> Pitch | None:
    try:
        semitones = float(clean(alter) or 0)
        pitch = Pitch(clean(step).upper(), int(semitones) if semitones.is_integer() else semitones, int(octave or ""))
    except ValueError:
        return None
    return pitch if pitch.step in SEMITONES and abs(pitch.alter) <= MAX_ALTER and -2 <= pitch.octave <= 12 else None


def display_pitch(element: Element) -> Pitch | None:
    if not len(element):
        return None
    return _pitch(element.findtext("display-step"), None, element.findtext("display-octave"))


def take_microtone_from_sign(state: PartState, note: Note, element: Element) -> None:
    """Many programs print a microtonal sign and leave `<alter>` out. The sign holds to the end of the bar."""
    line = (note.staff, note.pitch.height)
    if note.accidental:
        alter = accidental_alters().get(note.accidental, 0)
        state.microtones[line] = alter if alter % 1 else 0
    if alter := state.microtones.get(line, 0):
        note.pitch = note.pitch._replace(alter=alter)
        note.midi += alter
        state.guess("alter_from_sign", element, staff=note.staff, subject=note.id, detail=f"{alter:+g}")
