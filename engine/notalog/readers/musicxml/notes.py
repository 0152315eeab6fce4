"""`<note>`: heads and rests.

This is the inner loop, so each child is visited once, by a slice, which is quicker to make than an iterator.
"""

from functools import lru_cache

from notalog.errors import NotalogError
from notalog.limits import MAX_DOTS, MAX_NOTE_DETAILS
from notalog.readers.musicxml.heads import read_head_detail, read_lyric
from notalog.readers.musicxml.notations import read_notations
from notalog.readers.musicxml.pitches import display_pitch, read_pitch, take_microtone_from_sign
from notalog.readers.musicxml.rounding import length_of, restore_duration
from notalog.readers.musicxml.state import PartState, clean, integer, passes_in
from notalog.readers.xml import Element, line_of
from notalog.score import Note, Pitch, Rest

_MIDDLE_LINE = Pitch("B", 0, 4)
_SMALL_SIZES = ("cue", "grace-cue")


def read_note(state: PartState, element: Element) -> None:
    pitch = voice = stem = value = alter = None
    duration = -1
    staff = 1
    dots = 0
    midi: float = 0
    in_chord = is_rest = False
    signs: tuple[str, ...] = ()
    beams: tuple[str, ...] = ()
    extras = []
    for child in element[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "duration":
            duration = state.known_durations.get(child.text) or state.ticks(child)
        elif tag == "voice":
            voice = _word(child.text)
        elif tag == "type":
            value = _word(child.text)
            if child.keys() and child.get("size") in _SMALL_SIZES:
                signs += ("small",)
        elif tag == "pitch":
            pitch, midi, alter = read_pitch(child)
        elif tag == "stem":
            stem = _word(child.text)
        elif tag == "rest":
            is_rest = True
            if len(child):
                extras.append(child)
            if child.keys() and child.get("measure") == "yes":
                signs += ("whole-bar",)
        elif tag == "beam":
            beams = _with_beam(beams, child.get("number"), child.text)
        elif tag == "staff":
            staff = state.staff(child, child.text)
        elif tag == "chord":
            in_chord = True
        elif tag == "dot":
            dots = min(dots + 1, MAX_DOTS)
        elif tag == "grace":
            duration = 0
            extras.append(child)
        elif tag == "unpitched":
            pitch = display_pitch(child) or _MIDDLE_LINE
            midi = pitch.midi
            signs += ("unpitched",)
            extras.append(child)
        else:
            extras.append(child)

    keys = element.keys()
    name = state.identify(element, "n") if "id" in keys else state.new_id(element, "n")
    head = state.stem_head if in_chord else None
    if head:
        onset, chord, voice, stem = head.onset, head.id, voice or head.voice, stem or head.stem
    else:
        onset, chord = state.time, name
    item: Note | Rest
    if pitch is None:
        item = Rest(name, staff, onset, duration, None, voice, None, value, dots)
        state.part.rests.append(item)
    else:
        if state.default_drum is not None and "unpitched" not in signs:
            midi, signs = state.default_drum, (*signs, "unpitched")
        elif state.semitones:
            midi += state.semitones.get(staff, state.semitones.get(0, 0))
        item = Note(name, staff, onset, duration, pitch, midi, chord, voice, stem, None, value, dots)
        state.part.notes.append(item)
    item.signs, item.beams, item.line = signs, beams, state.lines.get(element) or line_of(element)
    for key in keys:
        if key == "default-x":
            if (x := _tenths(element.get(key))) is None:
                _read_attribute(state, item, element, key)
            item.x = x
        elif key != "default-y":
            _read_attribute(state, item, element, str(key))
    if extras:
        _read_extras(state, item, extras, head)
    if item.tuplet and item.duration > 0:
        restore_duration(state, item, head is not None)
    advance = item.duration
    if advance < 0:
        item.duration = head.duration if head else _duration_from_value(state, item, element)
        # Finale closes an overfull tuplet with a negative duration, and counts on it for the next <backup>.
        advance = item.duration if element.find("duration") is None else max(advance, state.bar_start - onset)
    note = item if isinstance(item, Note) else None
    if note:
        if alter is None and (note.accidental or state.microtones):
            take_microtone_from_sign(state, note, element)
    elif not is_rest:
        state.guess("note_without_pitch", element, staff=staff, subject=name)

    if head:
        item.beam = head.beam
        return
    grace = note is not None and note.grace > 0
    if beams:
        _join_beam(state, item, beams[0], grace)
    state.last_item, state.stem_head = item, note
    if not grace:
        state.time, state.graces = onset + advance, 0
        if state.time > state.furthest:
            state.furthest = state.time


@lru_cache(maxsize=2**8)
def _word(text: str | None) -> str | None:
    """Remembered, so that all notes share one string for each voice, value and stem."""
    return clean(text) or None


@lru_cache(maxsize=2**10)
def _with_beam(beams: tuple[str, ...], number: str | None, text: str | None) -> tuple[str, ...]:
    """A level that the file leaves out is empty."""
    level = int(number) if (number := clean(number)) in tuple("12345678") else 1
    padded = beams + ("",) * (level - len(beams))
    return (*padded[: level - 1], clean(text), *padded[level:])


def _read_attribute(state: PartState, item: Note | Rest, element: Element, key: str) -> None:
    given = element.get(key, "")
    if key == "default-x":
        state.guess("unreadable_token", element, staff=item.staff, subject=item.id, detail=f"{key}={clean(given):.40}")
    elif key == "print-object":
        item.visible = given != "no"
    elif isinstance(item, Note):
        if key == "color":
            item.colour = clean(given)
        elif key == "time-only":
            item.passes = passes_in(given)
        elif key in ("dynamics", "end-dynamics", "attack", "release", "pizzicato"):
            state.skip(element, key, item.staff)


@lru_cache(maxsize=2**14)
def _tenths(text: str | None) -> float | None:
    try:
        return round(x, 2) if abs(x := float(text or "")) < 1e6 else None
    except ValueError:
        return None


def _read_extras(state: PartState, item: Note | Rest, extras: list[Element], head: Note | None) -> None:
    if len(extras) > MAX_NOTE_DETAILS:
        raise NotalogError(f"a <note> has more than the limit of {MAX_NOTE_DETAILS} elements", line=item.line)
    for child in extras:
        tag = child.tag
        if tag == "notations":
            read_notations(state, item, child)
        elif tag == "time-modification":
            figures = {each.tag: integer(each) for each in child.iterchildren("actual-notes", "normal-notes")}
            if len(figures) == 2 and min(figures.values()) > 0:
                item.tuplet = figures["actual-notes"], figures["normal-notes"]
        elif tag == "cue":
            item.signs += ("cue",)
        elif isinstance(item, Note):
            read_head_detail(state, item, child, head)
        else:
            _read_rest_detail(state, item, child)


def _read_rest_detail(state: PartState, item: Rest, child: Element) -> None:
    tag = child.tag
    if tag == "rest":
        if position := display_pitch(child):
            item.height = position.height
    elif tag == "lyric":
        if lyric := read_lyric(child):
            state.guess("lyric_on_rest", child, staff=item.staff, subject=item.id, detail=lyric.text)
    elif tag not in ("notehead", "instrument", "tie", "grace", "accidental"):
        state.skip(child, staff=item.staff)


def _duration_from_value(state: PartState, item: Note | Rest, element: Element) -> int:
    ticks = length_of(item.value, item.dots, item.tuplet, state.shared.resolution)
    if ticks is None:
        raise NotalogError("a <note> has neither a usable <duration> nor a <type>", line=line_of(element))
    state.guess("missing_duration", element, staff=item.staff, subject=item.id)
    return state.shared.whole_ticks(ticks) if element.find("duration") is None else max(1, round(ticks))


def _join_beam(state: PartState, item: Note | Rest, role: str, grace: bool) -> None:
    key = (item.voice, grace)
    if role == "begin":
        item.beam = state.open_beams[key] = item.id
    elif role == "continue":
        item.beam = state.open_beams.setdefault(key, item.id)
    elif role == "end":
        item.beam = state.open_beams.pop(key, None)
