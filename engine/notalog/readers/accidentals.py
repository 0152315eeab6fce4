"""Between printed accidentals and pitch. MEI may give only the signs, and kern gives only the pitch."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from notalog.resources import shipped_table
from notalog.score import Key, Note, Part, Pitch
from notalog.score.details import OrnamentAccidental
from notalog.score.model import STEPS

ORDER_OF_SHARPS = "FCGDAEB"

Neighbour = tuple[int, int]
"""The other note of an ornament: 1 above or -1 below, and by how many semitones."""

_PLAIN_SIGNS = {-3: "triple-flat", -2: "flat-flat", -1: "flat", 0: "natural", 1: "sharp", 2: "double-sharp"}


@cache
def accidental_alters() -> dict[str, float]:
    """Semitones by the MusicXML or SMuFL name of a sign."""
    table = shipped_table("accidentals.toml")
    rare = {glyph: sizes[0] / 100 for glyph, sizes in shipped_table("notation", "signs.toml")["cents"].items()}
    return rare | {key: sign["alter"] for name, sign in table.items() for key in (name, sign["smufl"])}


@cache
def signature(fifths: int) -> dict[str, float]:
    """The alteration of each step under a key signature."""
    return {step: (fifths - index + 6) // 7 for index, step in enumerate(ORDER_OF_SHARPS)}


def key_of(onset: int, staff: int, signs: list[tuple[str, float]]) -> Key:
    """The key with these steps and alterations; it lists them only if they are no usual signature."""
    fifths = round(sum(alter for _, alter in signs))
    if dict(signs) == {step: alter for step, alter in signature(fifths).items() if alter}:
        return Key(onset, staff, fifths)
    return Key(onset, staff, 0, "", tuple((step, alter, "") for step, alter in signs))


def merge_keys(part: Part) -> None:
    """Keep the last key of a staff at each time, and write one for all staves where they agree."""
    by_time: dict[int, dict[int, Key]] = {}
    for key in part.keys:
        by_time.setdefault(key.onset, {})[key.staff] = key
    part.keys = []
    for _, keys in sorted(by_time.items()):
        common = {key._replace(staff=0) for key in keys.values()}
        part.keys += common if len(common) == 1 and len(keys) == part.staves else sorted(keys.values())


def sound_the_signs(
    part: Part, stated: Mapping[str, float], *, in_all_octaves: bool = False, barlines: Iterable[tuple[int, int]] = ()
) -> None:
    """Alter natural notes by their signs, their ties and the key, except those whose alteration is `stated`.

    `barlines` are the time and staff of those that only one staff has.
    """
    tied_from = _tied_from(part)
    for note, in_key, in_bar in _in_reading_order(part, barlines):
        line = (note.staff, note.pitch.height % 7 if in_all_octaves else note.pitch.height)
        if note.accidental in accidental_alters():
            alter = in_bar[line] = stated.get(note.id, accidental_alters()[note.accidental])
        elif note.id in stated:
            alter = stated[note.id]
        elif (held := tied_from.get(note.id)) and held.pitch.step == note.pitch.step:
            alter = held.pitch.alter
        else:
            alter = in_bar.get(line, in_key.get(note.pitch.step, 0))
        if alter:
            note.pitch = note.pitch._replace(alter=alter)
            note.midi += alter


def print_the_signs(
    part: Part, forced: Mapping[str, bool], neighbours: Mapping[str, tuple[Neighbour, ...]] | None = None
) -> None:
    """Give notes and their ornaments the signs that an engraver would print; `forced` shows or hides one."""
    tied_from = _tied_from(part)
    for note, in_key, in_bar in _in_reading_order(part):
        line, alter = (note.staff, note.pitch.height), note.pitch.alter
        needed = note.id not in tied_from and alter != in_bar.get(line, in_key.get(note.pitch.step, 0))
        if forced.get(note.id, needed):
            note.accidental = note.accidental or _PLAIN_SIGNS.get(int(alter), "triple-sharp")
            note.accidental_styles = note.accidental_styles or ("cautionary",) * (not needed)
        elif needed:
            note.accidental_styles = ("hidden",)
        if note.id not in tied_from or note.accidental:
            in_bar[line] = alter
        for way, semitones in neighbours.get(note.id, ()) if neighbours else ():
            octave, index = divmod(note.pitch.height + way, 7)
            beside = Pitch(STEPS[index], 0, octave)
            alter = note.pitch.midi + way * semitones - beside.midi
            if alter != in_bar.get((note.staff, beside.height), in_key.get(beside.step, 0)):
                sign = _PLAIN_SIGNS.get(int(alter), "triple-sharp")
                note.ornament_accidentals += (OrnamentAccidental(sign, "above" if way > 0 else "below"),)


def _tied_from(part: Part) -> dict[str, Note]:
    notes = {note.id: note for note in part.notes}
    return {link.end: notes[link.start] for link in part.links if link.kind == "tie" and link.end and link.start}


def _in_reading_order(
    part: Part, inner: Iterable[tuple[int, int]] = ()
) -> Iterator[tuple[Note, dict[str, float], dict[tuple[int, int], float]]]:
    """Each note with the key's alterations, and a table of the bar's signs for the caller to keep."""
    keys = sorted(part.keys, key=lambda key: key.onset)[::-1]
    barlines = sorted([*((bar.end, 0) for bar in part.bars[:-1]), *inner], reverse=True)
    in_key: dict[int, dict[str, float]] = {}
    in_bar: dict[tuple[int, int], float] = {}
    # Of a unison, the head with the sign comes first.
    for note in sorted(part.notes, key=lambda note: (note.onset, not note.grace, note.grace, not note.accidental)):
        while keys and keys[-1].onset <= note.onset:
            key = keys.pop()
            alters = {step: alter for step, alter, _ in key.signs} or signature(key.fifths)
            in_key.update(dict.fromkeys([key.staff] if key.staff else range(1, part.staves + 1), alters))
            in_bar.clear()
        while barlines and barlines[-1][0] <= note.onset:
            _, staff = barlines.pop()
            for line in [line for line in in_bar if staff in (0, line[0])]:
                del in_bar[line]
        if "unpitched" not in note.signs:
            yield note, in_key.get(note.staff, {}), in_bar
