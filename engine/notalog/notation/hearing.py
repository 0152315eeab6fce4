"""What the notes of a staff sound, where a file's signs say more than its `<alter>`."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.maps import DrumMap, FifthsMap, Printed
from notalog.notation.pitches import describe, plain_spelling
from notalog.notation.signs import NATURAL, glyph_of, plain_glyphs, usual_sizes
from notalog.notation.staves import AT_PITCH, NO_KEY, Staff, in_force, key_semitones
from notalog.notation.style import Style, load_style, style_names
from notalog.readers.xml import Element
from notalog.score import Key, Note, Pitch, Score, place_of
from notalog.score.clefs import TREBLE, bottom_line

_PLAIN = {plain_glyphs(semitones)[0] for semitones in range(-3, 4)}


class Hearing(NamedTuple):
    sounds: list[float]
    """For each note of the staff."""
    style: Style | None
    """The style that it is written in, if that is known."""
    diatonic: bool
    """Whether its letters, clefs and keys have their usual meaning."""
    by_signs: bool = False


def hear(score: Score, staff: Staff, elements: Mapping[str, Element], given: Style | None, target: Style) -> Hearing:
    """`given` is the style that the user says the staff is in."""
    plain = [note.midi for note in staff.notes]
    if staff.declared and not given:
        name, kind = staff.declared
        style = load_style(name) if name in style_names() else None
        return Hearing(plain, style, style.map.diatonic if style else kind == "conventional")
    if style := given or _implied_style(staff, target):
        sounds = list(_by_signs(score, staff, elements, style, strict=given is not None))
        return Hearing(sounds, style, style.map.diatonic, by_signs=True)
    if any(note.accidental and not _known_to_reader(note) for note in staff.notes):
        plain = list(_with_sizes(staff, elements))
    return Hearing(plain, None, all(clef.sign in ("G", "F", "C") for clef in staff.clefs))


def written_sound(style: Style, name: Pitch | None, midi: float) -> float:
    """What a written note sounds in a style, under the style's own clef."""
    pitch = name or plain_spelling(midi)
    position = pitch.height - bottom_line(style.clef)
    glyphs = _unsigned(pitch.alter, NO_KEY, pitch.step, ours=False)
    if not glyphs or (sound := style.map.sound(Printed(pitch, position, glyphs))) is None:
        raise NotalogError(f"the style {style.name} has no written note {describe(midi)}")
    return sound


def counts_commas(key: Key) -> bool:
    """SymbTr gives `<key-alter>` in commas, and prints a sign on every note that it alters."""
    return any(
        alter and alter % 1 == 0 and (sizes := usual_sizes(sign)) and all(abs(alter - size) > 0.3 for size in sizes)
        for _, alter, sign in key.signs
    )


def _implied_style(staff: Staff, target: Style) -> Style | None:
    signs = {note.accidental for note in staff.notes} | {sign for key in staff.keys for _, _, sign in key.signs}
    glyphs = {glyph_of(sign) for sign in signs if sign}
    if target.signs_decide and isinstance(target.map, FifthsMap):
        own = all((glyph,) in target.map.by_glyphs for glyph in glyphs)
        if own and (glyphs - _PLAIN or any(map(counts_commas, staff.keys))) and all(map(_nominal, staff.notes)):
            return target
    if isinstance(target.map, DrumMap) and staff.notes:
        return (
            target if all("unpitched" in note.signs and note.midi == note.pitch.midi for note in staff.notes) else None
        )
    if (unknown := [glyph for glyph in glyphs if not usual_sizes(glyph)]) and not any(n.midi % 1 for n in staff.notes):
        just = load_style("just")
        if staff.notes and any(just.map.sound(Printed(staff.notes[0].pitch, 0, (glyph,))) for glyph in unknown):
            return just
    return None


def _nominal(note: Note) -> bool:
    """Whether the alter is only a program's stand-in for a sign, and no measured pitch."""
    alter = note.pitch.alter
    return alter % 0.5 == 0 or any(abs(alter - size) < 1e-4 for size in _all_sizes(note))


def _all_sizes(note: Note) -> Iterator[float]:
    yield from usual_sizes(note.accidental) if note.accidental else ()
    yield round(note.pitch.alter * 53 / 12) * 12 / 53


def _known_to_reader(note: Note) -> bool:
    return bool(note.pitch.alter) or glyph_of(note.accidental or "") in _PLAIN


def _with_sizes(staff: Staff, elements: Mapping[str, Element]) -> Iterator[float]:
    """Notes with no `<alter>` take the usual size of the sign in force."""
    for note, glyphs in _signs_in_force(staff, elements):
        bare = not note.pitch.alter and elements[note.id].find("pitch/alter") is None
        size = sum(sizes[0] for glyph in glyphs if (sizes := usual_sizes(glyph))) if bare else 0
        yield note.midi + (size if size % 1 else 0)


def _by_signs(
    score: Score, staff: Staff, elements: Mapping[str, Element], style: Style, *, strict: bool
) -> Iterator[float]:
    for note, glyphs in _signs_in_force(staff, elements):
        if "unpitched" in note.signs and not isinstance(style.map, DrumMap):
            yield note.midi
            continue
        position = note.pitch.height - bottom_line(in_force(staff.clefs, note.onset, TREBLE))
        sound = style.map.sound(Printed(note.pitch, position, glyphs, note.shape)) if glyphs else None
        if sound is not None:
            yield sound + (_transposed(staff, note, style) if style.map.diatonic else 0)
        elif strict:
            what = f"{note.pitch.step}{note.pitch.octave} with {' and '.join(glyphs) or 'a microtone and no sign'}"
            shape = f" and the head {note.shape}" if note.shape else ""
            cause = f"{place_of(score, staff.part, note.onset)}: the style {style.name} has no note {what}{shape}"
            raise NotalogError(cause, score.path)
        else:
            yield note.midi


def _transposed(staff: Staff, note: Note, style: Style) -> float:
    """An instrument in B flat lies a tone lower, as large as the style makes a tone."""
    interval = in_force(staff.transpositions, note.onset, AT_PITCH)
    fifths = (7 * round(interval.semitones) - 12 * interval.steps + 6) % 12 - 6
    return note.midi - note.pitch.midi + fifths * (style.map.fifth - 7)


def _signs_in_force(staff: Staff, elements: Mapping[str, Element]) -> Iterator[tuple[Note, tuple[str, ...]]]:
    """Each note's accidental, printed or carried over. Empty for a microtone that no sign accounts for."""
    each_signed = any(map(counts_commas, staff.keys))
    earlier: dict[str, tuple[str, ...]] = {}
    for key, notes in staff.stretches(staff.keys):
        keyed = {step: (glyph_of(sign),) for step, _, sign in key.signs if sign}
        held: dict[int, tuple[str, ...]] = {}
        for note in notes:
            step, alter, _ = note.pitch
            if note.accidental:
                marks = elements[note.id].iterfind("notations/accidental-mark[@smufl]")
                glyphs = held[note.pitch.height] = (
                    glyph_of(note.accidental),
                    *(mark.get("smufl", "") for mark in marks),
                )
            elif each_signed and elements[note.id].find("pitch/alter") is None:
                glyphs = NATURAL
            else:
                carried = (
                    earlier.get(staff.tied_from.get(note.id, "")) or held.get(note.pitch.height) or keyed.get(step)
                )
                glyphs = carried or _unsigned(alter, key, step, bool(staff.declared))
            earlier[note.id] = glyphs
            yield note, glyphs


def _unsigned(alter: float, key: Key, step: str, ours: bool) -> tuple[str, ...]:
    """In our own files the alter holds the exact sound, and only the key says what is written."""
    semitones = key_semitones(key.fifths, step) if ours else alter
    return plain_glyphs(int(semitones)) if semitones in range(-3, 4) else ()
