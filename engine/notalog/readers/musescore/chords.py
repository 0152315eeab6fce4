"""`<Chord>`, `<Note>` and `<Rest>`.

This is the inner loop, so each child is visited once, by a slice, which is quicker to make than an iterator.
"""

from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_DOTS, MAX_NOTE_DETAILS, MAX_STAVES
from notalog.readers.draft import dotted, voice_name
from notalog.readers.musescore.details import read_stem_detail
from notalog.readers.musescore.heads import read_head_detail
from notalog.readers.musescore.pitches import on_line, written
from notalog.readers.musescore.state import Cursor, Drum, Stem
from notalog.readers.musescore.values import fraction, misplaced, number, table
from notalog.readers.xml import Element, line_of
from notalog.resources import shipped_table
from notalog.score import Note, Rest
from notalog.score.bounds import check_notes_at_once

_GRACES = frozenset(
    ("acciaccatura", "appoggiatura", "grace4", "grace16", "grace32", "grace8after", "grace16after", "grace32after")
)
_MOVES = ("staffMove", "move")
# What is read on the spot, or not at all; the rest waits until there are heads to hang it on.
_OWN = frozenset(("BeamMode", "dots", "duration", "track", "Tuplet", "eid", "offset", "linkedMain", *_MOVES, *_GRACES))
_VOICES = {staff: [voice_name(staff, 1 + layer) for layer in range(4)] for staff in range(1, MAX_STAVES + 1)}
_UNKNOWN_DRUM = Drum(4, None)
# Older versions round the notes of a tuplet to 480ths of a quarter, and then move by the error that has built up.
_ROUNDING = 200

Ratio = tuple[int, int] | None


def read_stem(cursor: Cursor, element: Element) -> None:
    """A chord or a rest."""
    reading, staff = cursor.reading, cursor.staff
    value = exact = grace = beam_mode = None
    dots, place, tuplet = 0, staff.number, cursor.tuplet
    heads, extras = [], []
    for child in element[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "Note":
            heads.append(child)
        elif tag == "durationType":
            value = child.text
        elif tag not in _OWN:
            extras.append(child)
        elif tag == "BeamMode":
            beam_mode = table("beam_modes").get(child.text)
        elif tag == "dots":
            dots = 1 if child.text == "1" else max(0, min(MAX_DOTS, round(number(child))))
        elif tag == "duration":
            exact = child
        elif tag == "track":
            cursor.layer = round(number(child)) % 4
        elif tag == "Tuplet":
            tuplet = cursor.tuplets.get(child.text)
        elif tag in _GRACES:
            grace = tag
        elif tag in _MOVES:
            place = max(1, min(staff.part.staves, place + round(number(child))))

    layer, ratio = staff.layers[cursor.layer], tuplet.ratio if tuplet else None
    if cursor.moved:
        due = max(cursor.bar.start, layer[-1].first.end if layer and layer[-1].bar == cursor.index else 0)
        cursor.time = due if _ROUNDING * abs(cursor.time - due) < reading.draft.resolution else cursor.time
    if staff.stretch:
        ratio = (Fraction(*(ratio or (1, 1))) * staff.stretch).as_integer_ratio()
    if value == "measure":
        duration, value, ratio = max(cursor.bar.end - cursor.time, 0), None, None
    else:
        duration = reading.lengths.get((value, dots, ratio)) or _length(cursor, element, value, dots, ratio)
        if exact is not None and 2 * reading.draft.ticks(fraction(exact) / Fraction(*(ratio or (1, 1)))) == duration:
            # Each chord of a tremolo between two shows the value of both.
            duration, ratio = duration // 2, (2 * ratio[0], ratio[1]) if ratio else (2, 1)

    if heads:
        if grace:
            duration, ratio = 0, None
        stem = _read_heads(cursor, heads, place, duration, value, dots, ratio)
    elif element.tag == "Rest":
        stem, grace = _add_rest(cursor, element, place, duration, value, dots, ratio), None
    else:
        reading.guess(staff, cursor.time, element, "empty_chord", "")
        cursor.time += 0 if grace else duration
        return
    stem.beam_mode = beam_mode
    if extras:
        _check_count(extras, element)
        for child in extras:
            read_stem_detail(cursor, stem, child)
    if direction := cursor.beam_direction:
        stem.beam_mode, stem.beam_direction = "begin", None if direction == "auto" else direction
        cursor.beam_direction = None
    if grace:
        stem.after = grace.endswith("after")
        for note in stem.heads if grace == "acciaccatura" else ():
            note.signs += ("slash",)
        cursor.graces.append(stem)
        return
    if cursor.graces:
        attach_graces(cursor, stem)
    stem.tuplet = tuplet
    while tuplet:
        tuplet.first, tuplet.last, tuplet = tuplet.first or stem.first, stem.first, tuplet.outer
    layer.append(stem)
    cursor.time += duration


def attach_graces(cursor: Cursor, stem: Stem) -> None:
    """All of a chord's grace notes are stored before it, also those that follow it."""
    stem.graces, cursor.graces = cursor.graces, []
    before = [grace for grace in stem.graces if not grace.after]
    after = [grace for grace in reversed(stem.graces) if grace.after]
    layer = cursor.staff.layers[cursor.layer]
    trailing = sum(grace.after for grace in layer[-1].graces or ()) if layer and layer[-1].bar == stem.bar else 0
    for run, onset, first in ((before, stem.first.onset, 1 + trailing), (after, stem.first.end, 1)):
        for place, grace in enumerate(run, first):
            for note in grace.heads:
                note.onset, note.grace = onset, place


def _length(cursor: Cursor, element: Element, value: str | None, dots: int, ratio: Ratio) -> int:
    wholes = shipped_table("note-values.toml").get(value or "")
    if wholes is None:
        raise misplaced(element, value, "a <durationType> such as quarter")
    ticks = cursor.reading.draft.ticks(dotted(Fraction(wholes), dots) / Fraction(*(ratio or (1, 1))))
    cursor.reading.lengths[value, dots, ratio] = ticks
    return ticks


def _add_rest(
    cursor: Cursor, element: Element, place: int, duration: int, value: str | None, dots: int, ratio: Ratio
) -> Stem:
    reading, voice = cursor.reading, _VOICES[cursor.staff.number][cursor.layer]
    rest = Rest(f"n{next(reading.note_numbers)}", place, cursor.time, duration, None, voice, None, value, dots, ratio)
    rest.line = reading.source_lines.get(element) or line_of(element)
    if value is None:
        rest.signs = ("whole-bar",)
    if reading.elements is not None:
        reading.elements[rest.id] = element
    cursor.staff.part.rests.append(rest)
    return Stem(rest, [], cursor.index)


def _read_heads(
    cursor: Cursor, heads: list[Element], place: int, duration: int, value: str | None, dots: int, ratio: Ratio
) -> Stem:
    reading, staff, onset = cursor.reading, cursor.staff, cursor.time
    sound = staff.sounds[0] if len(staff.sounds) == 1 else staff.sound_at(onset)
    voice, stem, chord = _VOICES[staff.number][cursor.layer], None, ""
    if len(heads) > 8:
        check_notes_at_once(len(heads))
    for element in heads:
        key = concert = own = None
        extras = []
        for child in element[:]:  # type: ignore[index]
            tag = child.tag
            if tag == "pitch":
                key = child.text
            elif tag == "tpc":
                concert = child.text
            elif tag == "tpc2":
                own = child.text
            else:
                extras.append(child)
        found = written(key, concert, own, sound.semitones, sound.fifths)
        if found is None:
            raise misplaced(element, f"{key or '?'} {concert or '?'}", "a <pitch> from 0 to 127 with its <tpc>")
        name = f"n{next(reading.note_numbers)}"
        chord = chord or name
        note = Note(name, place, onset, duration, found[0], found[1], chord, voice, None, None, value, dots, ratio)
        note.line = reading.source_lines.get(element) or line_of(element)
        if stem is None:
            stem = Stem(note, [note], cursor.index)
        else:
            stem.heads.append(note)
        staff.part.notes.append(note)
        if reading.elements is not None:
            reading.elements[name] = element
        if staff.kind == "percussion":
            drum = sound.drums.get(found[1], _UNKNOWN_DRUM)
            note.pitch, note.shape, note.signs = on_line(drum.line, staff.lines), drum.shape, ("unpitched",)
        if extras:
            _check_count(extras, element)
            for child in extras:
                read_head_detail(cursor, stem, note, child)
    assert stem is not None
    return stem


def _check_count(extras: list[Element], element: Element) -> None:
    if len(extras) > MAX_NOTE_DETAILS:
        cause = f"a <{element.tag}> has more than the limit of {MAX_NOTE_DETAILS} elements"
        raise NotalogError(cause, line=line_of(element))
