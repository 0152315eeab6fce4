"""`<attributes>`: what holds from here on."""

from notalog.errors import NotalogError
from notalog.limits import MAX_BARS
from notalog.readers.musicxml.metres import read_time
from notalog.readers.musicxml.state import PartState, clean, exact_number, figure, integer, number
from notalog.readers.xml import Element, line_of
from notalog.score import Bar, Clef, Key, Note, Pitch, Transposition
from notalog.score.details import Capo, Doubling, OpenString
from notalog.score.model import SEMITONES

_USUAL_CLEF_LINES = {"G": 2, "F": 4}


def read_attributes(state: PartState, bar: Bar, element: Element) -> None:
    for child in element:
        tag = child.tag
        if tag == "divisions":
            state.divisions = exact_number(child)
            state.known_durations = {}
            if state.divisions <= 0:
                raise NotalogError(f"<divisions> must be positive, not {child.text}", line=line_of(child))
        elif tag == "staves":
            state.staff(child, child.text)
        elif tag == "time":
            read_time(state, child)
        elif tag == "clef":
            sign = clean(child.findtext("sign"))
            line = figure(child, "line", _USUAL_CLEF_LINES.get(sign, 3))
            staff = state.staff(child, child.get("number"))
            state.part.clefs.append(Clef(state.time, staff, sign, line, figure(child, "clef-octave-change")))
        elif tag == "key":
            _read_key(state, child)
        elif tag == "transpose":
            _read_transpose(state, child)
        elif tag == "measure-style":
            _read_measure_style(state, bar, child)
        elif tag == "staff-details":
            _read_staff_details(state, child)
        else:
            state.skip(child)


def _staff_or_all(state: PartState, element: Element) -> int:
    return state.staff(element, element.get("number")) if element.get("number") else 0


def _read_key(state: PartState, element: Element) -> None:
    signs: list[tuple[str, float, str]] = []
    for child in element:
        if child.tag == "key-step":
            if clean(child.text) not in SEMITONES:
                raise NotalogError(f"<key-step> holds '{clean(child.text):.40}', not A to G", line=line_of(child))
            signs.append((clean(child.text), 0, ""))
        elif child.tag == "key-alter" and signs:
            signs[-1] = (signs[-1][0], number(child), "")
        elif child.tag == "key-accidental" and signs:
            signs[-1] = (*signs[-1][:2], child.get("smufl") or clean(child.text))
    fifths, mode = figure(element, "fifths"), clean(element.findtext("mode"))
    state.part.keys.append(Key(state.time, _staff_or_all(state, element), fifths, mode, tuple(signs)))


def _read_transpose(state: PartState, element: Element) -> None:
    part, octaves, chromatic = state.part, figure(element, "octave-change"), element.find("chromatic")
    within = 0.0 if chromatic is None else number(chromatic)
    semitones = 12 * octaves + within
    if abs(semitones) > 120:
        raise NotalogError(f"<transpose> by {semitones:g} semitones is beyond hearing", line=line_of(element))
    steps = 7 * octaves + figure(element, "diatonic", round(within * 7 / 12))
    staff = _staff_or_all(state, element)
    change = Transposition(state.time, staff, steps, int(semitones) if semitones.is_integer() else semitones)
    part.transpositions.append(change)
    _apply(state.semitones, change)
    state.transposed_late |= state.furthest > state.bar_start
    double = element.find("double")
    doubled = 0 if double is None else 1 if double.get("above") == "yes" else -1
    before = {state.doubled.get(staff, state.doubled.get(0, 0)), *(() if staff else state.doubled.values())}
    if before != {doubled}:
        part.doublings.append(Doubling(state.time, staff, doubled))
    state.doubled = {**(state.doubled if staff else {}), staff: doubled}


def _apply(semitones: dict[int, float], change: Transposition) -> None:
    if change.staff == 0:
        semitones.clear()
    semitones[change.staff] = change.semitones


def transpose_in_time(state: PartState, before: dict[int, float], notes: list[Note], first_change: int) -> None:
    """A change inside a bar holds from its time on, in whatever order the voices are written."""
    waiting = sorted(state.part.transpositions[first_change:], key=lambda change: change.onset)[::-1]
    for note in sorted(notes, key=lambda note: note.onset):
        while waiting and waiting[-1].onset <= note.onset:
            _apply(before, waiting.pop())
        if "unpitched" not in note.signs:
            note.midi = note.pitch.midi + before.get(note.staff, before.get(0, 0))
    for change in reversed(waiting):
        _apply(before, change)
    state.semitones, state.transposed_late = before, False


def _read_staff_details(state: PartState, element: Element) -> None:
    """Tunings are given by staff line, from the bottom."""
    staff, tunings = state.staff(element, element.get("number")), element.findall("staff-tuning")
    lines = [integer(tuning, tuning.get("line", "1")) for tuning in tunings]
    top = max([figure(element, "staff-lines"), *lines])
    strings = []
    for line, tuning in zip(lines, tunings, strict=True):
        pitch = Pitch(
            clean(tuning.findtext("tuning-step")), figure(tuning, "tuning-alter"), figure(tuning, "tuning-octave")
        )
        if pitch.step in SEMITONES and 0 <= pitch.midi < 128 and line > 0:
            strings.append(OpenString(state.time, staff, top + 1 - line, int(pitch.midi)))
        else:
            state.guess("unreadable_token", tuning, staff=staff, detail="staff-tuning")
    state.part.strings += sorted(strings)
    if element.find("capo") is not None:
        state.part.capos.append(Capo(state.time, staff, max(0, figure(element, "capo"))))
    if not tunings and top not in (0, 5):
        state.skip(element, "staff-lines", staff)
    if clean(element.findtext("staff-type")) not in ("", "regular"):
        state.skip(element, "staff-type", staff)


def _read_measure_style(state: PartState, bar: Bar, element: Element) -> None:
    for style in element.iterchildren("multiple-rest", "measure-repeat", "beat-repeat", "slash"):
        count = min(MAX_BARS, max(1, integer(style))) if clean(style.text) else 1
        if style.tag == "multiple-rest":
            bar.multi_rest = count
            continue
        if style.tag == "measure-repeat":
            bar.repeats_bars = state.repeats_bars = 0 if style.get("type") == "stop" else count
        state.add_mark(style, state.here(), "other", clean(f"{style.tag} {style.get('type', '')}"), element.get("id"))
