"""From what MuseScore stores, a sounding key and its place on the line of fifths, to the pitch that a player reads."""

from bisect import bisect_right
from functools import cache, lru_cache

from notalog.readers.accidentals import ORDER_OF_SHARPS, accidental_alters, print_the_signs
from notalog.readers.musescore.state import Staff
from notalog.readers.musescore.values import table
from notalog.resources import shipped_table
from notalog.score import Note, Part, Pitch
from notalog.score.model import SEMITONES, STEPS

_F_NATURAL = 13
_BOTTOM_LINE = Pitch("E", 0, 4).height


@lru_cache(maxsize=2**12)
def written(
    key: str | None, concert: str | None, own: str | None, semitones: int, shift: int
) -> tuple[Pitch, int] | None:
    """The written pitch and the sounding key. A spelling that does not fit the key gives way, as in MuseScore."""
    try:
        midi = int(key or "")
        places = [int(place) + offset for place, offset in ((own, 0), (concert, shift), (concert, 0)) if place]
    except ValueError:
        return None
    if not 0 <= midi <= 127:
        return None
    for place in (*places, *range(_F_NATURAL - 2, _F_NATURAL + 10)):
        step, alter = spelling(place)
        octave, off = divmod(midi - semitones - alter - SEMITONES[step], 12)
        if not off and abs(alter) <= 3:
            break
    return Pitch(step, alter, octave - 1), midi


def spelling(place: int) -> tuple[str, int]:
    alter, index = divmod(place - _F_NATURAL, 7)
    return ORDER_OF_SHARPS[index], alter


def on_line(line: int, lines: int) -> Pitch:
    """A drum's head so many lines and spaces below the top line, named as under a treble clef."""
    octave, step = divmod(_BOTTOM_LINE + 2 * (max(1, min(lines, 12)) - 1) - line, 7)
    return Pitch(STEPS[step], 0, octave)


def accidental_name(given: str) -> str:
    return _accidental_names().get(given, given)


@cache
def _accidental_names() -> dict[str, str]:
    names = {sign["smufl"]: name for name, sign in shipped_table("accidentals.toml").items()}
    return names | dict(table("accidentals"))


def sound_microtones(staff: Staff) -> None:
    """A note under a microtonal sign is stored as a natural. The sign holds through the bar and over ties."""
    part = staff.part
    tied_from = {link.end: link.start for link in part.links if link.kind == "tie"}
    stems = [each for layer in staff.layers.values() for stem in layer for each in (*(stem.graces or ()), stem)]
    in_force: dict[tuple[int, int, int], float] = {}
    altered: dict[str | None, float] = {}
    for stem in sorted(stems, key=lambda stem: stem.first.onset):
        for note in stem.heads:
            line = (stem.bar, note.staff, note.pitch.height)
            if note.accidental:
                alter = accidental_alters().get(note.accidental, 0)
                in_force[line] = alter if alter % 1 else 0
            if alter := in_force.get(line, altered.get(tied_from.get(note.id), 0)):
                altered[note.id] = alter
                note.midi += alter - note.pitch.alter
                note.pitch = note.pitch._replace(alter=alter)


def sound_ottavas(staff: Staff, spans: list[tuple[int, int, int]]) -> None:
    """Notes are stored where they stand on the staff; the model has them in the octave that is meant."""
    spans.sort()
    for layer in staff.layers.values():
        for stem in layer:
            time = stem.first.onset
            index = bisect_right(spans, time, key=lambda span: span[0]) - 1
            if index >= 0 and time < spans[index][1]:
                for each in (stem, *(stem.graces or ())):
                    for note in each.heads:
                        _move(note, spans[index][2])


def _move(note: Note, octaves: int) -> None:
    if "unpitched" not in note.signs:
        note.pitch = note.pitch._replace(octave=note.pitch.octave + octaves)
        note.midi += 12 * octaves


def print_transposed_signs(part: Part) -> None:
    """A score at concert pitch stores the signs of that view; the player's part needs its own."""
    kept = {note.id: note.accidental for note in part.notes if note.pitch.alter % 1}
    forced = {note.id: True for note in part.notes if note.accidental_styles}
    for note in part.notes:
        note.accidental = None
    print_the_signs(part, forced)
    for note in part.notes:
        note.accidental = kept.get(note.id, note.accidental)
