"""`<note>`: heads and rests. This is the reader's inner loop, so each child is visited once."""

from fractions import Fraction
from functools import cache

from notalog.errors import NotalogError
from notalog.readers.accidentals import accidental_alters
from notalog.readers.musicxml.notations import read_lyric, read_notations
from notalog.readers.musicxml.state import PartState, clean, integer, number
from notalog.readers.xml import Element, line_of
from notalog.resources import shipped_table
from notalog.score import Note, Pitch, Rest
from notalog.score.model import SEMITONES

_MIDDLE_LINE = Pitch("B", 0, 4)
_SMALL_SIZES = ("cue", "grace-cue")


def read_note(state: PartState, element: Element) -> None:
    pitch = voice = stem = value = beam = None
    duration = -1
    staff = 1
    dots = 0
    in_chord = alter_given = False
    signs: tuple[str, ...] = ()
    extras = []
    for child in element:
        tag = child.tag
        if tag == "pitch":
            pitch, alter_given = _read_pitch(child)
        elif tag == "duration":
            duration = state.ticks(child)
        elif tag == "voice":
            voice = (child.text or "").strip() or None
        elif tag == "type":
            value = (child.text or "").strip() or None
            if child.get("size") in _SMALL_SIZES:
                signs += ("small",)
        elif tag == "stem":
            stem = (child.text or "").strip() or None
        elif tag == "staff":
            staff = state.staff(child, child.text)
        elif tag == "beam":
            if child.get("number", "1") == "1":
                beam = (child.text or "").strip()
        elif tag == "chord":
            in_chord = True
        elif tag == "dot":
            dots += 1
        elif tag == "grace":
            duration = 0
            extras.append(child)
        elif tag == "unpitched":
            pitch = _display_pitch(child) or _MIDDLE_LINE
            signs += ("unpitched",)
            extras.append(child)
        else:
            extras.append(child)

    name = state.identify(element, "n")
    head = state.stem_head if in_chord else None
    onset = head.onset if head else state.time
    item: Note | Rest
    if pitch is None:
        item = Rest(name, staff, onset, duration)
        state.part.rests.append(item)
    else:
        sounding = pitch.midi
        if state.semitones:
            sounding += state.semitones.get(staff, state.semitones.get(0, 0))
        item = Note(name, staff, onset, duration, pitch, sounding, head.id if head else name)
        item.stem = stem or (head.stem if head else None)
        state.part.notes.append(item)
    item.voice = voice or (head.voice if head else None)
    item.value, item.dots, item.signs = value, dots, signs
    item.line = line_of(element)
    for key, text in element.items():
        if key == "default-x":
            try:
                item.x = round(number(element, str(text), 1e6), 2)
            except NotalogError:
                state.guess("unreadable_token", element, staff=staff, subject=name, detail=f"default-x={text!s:.40}")
        elif key == "print-object":
            item.visible = text != "no"
        elif key == "color" and isinstance(item, Note):
            item.colour = str(text)
    for child in extras:
        _read_extra(state, item, child, head)
    advance = item.duration
    if advance < 0:
        item.duration = head.duration if head else _duration_from_value(state, item, element)
        # Finale closes an overfull tuplet with a negative duration, and counts on it for the next <backup>.
        advance = item.duration if element.find("duration") is None else max(advance, state.bar_start - onset)
    if isinstance(item, Note):
        if not alter_given and (item.accidental or state.microtones):
            _take_microtone_from_sign(state, item, element)
    elif not extras or element.find("rest") is None:
        state.guess("note_without_pitch", element, staff=staff, subject=name)

    if head:
        item.beam = head.beam
        return
    grace = isinstance(item, Note) and item.grace > 0
    if beam:
        _join_beam(state, item, beam, grace)
    state.last_staff = staff
    state.stem_head = item if isinstance(item, Note) else None
    if not grace:
        state.move_to(onset + advance)


def _read_pitch(element: Element) -> tuple[Pitch, bool]:
    step = alter = octave = None
    for child in element:
        tag = child.tag
        if tag == "step":
            step = child.text
        elif tag == "octave":
            octave = child.text
        elif tag == "alter":
            alter = child.text
    pitch = _pitch(step, alter, octave)
    if pitch is None:
        found = " ".join(clean(text) or "?" for text in (step, alter or "0", octave))
        raise NotalogError(f"<pitch> has no valid step, alter and octave: '{found[:40]}'", line=line_of(element))
    return pitch, alter is not None


@cache
def _pitch(step: str | None, alter: str | None, octave: str | None) -> Pitch | None:
    try:
        semitones = float(clean(alter) or 0)
        pitch = Pitch(clean(step).upper(), int(semitones) if semitones.is_integer() else semitones, int(octave or ""))
    except ValueError:
        return None
    return pitch if pitch.step in SEMITONES and abs(pitch.alter) <= 24 and -2 <= pitch.octave <= 12 else None


def _display_pitch(element: Element) -> Pitch | None:
    if not len(element):
        return None
    return _pitch(element.findtext("display-step"), None, element.findtext("display-octave"))


def _read_extra(state: PartState, item: Note | Rest, child: Element, head: Note | None) -> None:
    tag = child.tag
    if tag == "notations":
        read_notations(state, item, child)
    elif tag == "time-modification":
        actual, normal = child.find("actual-notes"), child.find("normal-notes")
        if actual is not None and normal is not None and integer(actual) > 0:
            item.tuplet = integer(actual), integer(normal)
    elif tag == "cue":
        item.signs += ("cue",)
    elif isinstance(item, Note):
        _read_head_detail(state, item, child, head)
    elif tag == "rest":
        if position := _display_pitch(child):
            item.height = position.height
        if child.get("measure") == "yes":
            item.signs += ("whole-bar",)
    elif tag == "lyric" and (lyric := read_lyric(child)):
        state.guess("lyric_on_rest", child, staff=item.staff, subject=item.id, detail=lyric.text)


def _read_head_detail(state: PartState, note: Note, child: Element, head: Note | None) -> None:
    tag = child.tag
    if tag == "accidental":
        note.accidental = child.get("smufl") or clean(child.text) or None
    elif tag == "tie":
        ends = state.tie_starts if child.get("type") == "start" else state.tie_stops
        if not ends or ends[-1] is not note:
            ends.append(note)
    elif tag == "lyric":
        if lyric := read_lyric(child):
            note.lyrics += (lyric,)
    elif tag == "grace":
        if head is None:
            state.graces += 1
        note.grace = max(1, state.graces)
        note.duration = 0
        if child.get("slash") == "yes":
            note.signs += ("slash",)
    elif tag == "notehead":
        shape = child.get("smufl") or clean(child.text)
        note.shape = shape if shape not in ("", "normal") else None
        note.colour = child.get("color", note.colour)
    elif tag == "unpitched":
        note.midi = next(iter(state.drum_keys.values()), note.pitch.midi)
    elif tag == "instrument" and "unpitched" in note.signs:
        note.midi = state.drum_keys.get(child.get("id", ""), note.midi)


def _duration_from_value(state: PartState, item: Note | Rest, element: Element) -> int:
    wholes = shipped_table("note-values.toml").get(item.value or "")
    if wholes is None:
        raise NotalogError("a <note> has neither a usable <duration> nor a <type>", line=line_of(element))
    actual, normal = item.tuplet or (1, 1)
    length = Fraction(wholes) * (2 - Fraction(1, 2**item.dots)) * Fraction(normal, actual)
    state.guess("missing_duration", element, staff=item.staff, subject=item.id)
    ticks = length * state.shared.resolution
    return state.shared.whole_ticks(ticks) if element.find("duration") is None else max(1, round(ticks))


def _take_microtone_from_sign(state: PartState, note: Note, element: Element) -> None:
    """Many programs print a microtonal sign and leave `<alter>` out. The sign holds to the end of the bar."""
    line = (note.staff, note.pitch.height)
    if note.accidental:
        alter = accidental_alters().get(note.accidental, 0)
        state.microtones[line] = alter if alter % 1 else 0
    if alter := state.microtones.get(line, 0):
        note.pitch = note.pitch._replace(alter=alter)
        note.midi += alter
        state.guess("alter_from_sign", element, staff=note.staff, subject=note.id, detail=f"{alter:+g}")


def _join_beam(state: PartState, item: Note | Rest, role: str, grace: bool) -> None:
    key = (item.voice, grace)
    if role == "begin":
        item.beam = state.open_beams[key] = item.id
    elif role == "continue":
        item.beam = state.open_beams.setdefault(key, item.id)
    elif role == "end":
        item.beam = state.open_beams.pop(key, None)
