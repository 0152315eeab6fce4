"""`<scoreDef>` and `<staffDef>`: what holds on the staves from here on."""

import re
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_STAVES
from notalog.readers.accidentals import accidental_alters, key_of
from notalog.readers.draft import dotted
from notalog.readers.mei.metres import read_mensuration, read_metre
from notalog.readers.mei.pitches import position
from notalog.readers.mei.players import add_part, label, player_of, players, read_instrument
from notalog.readers.mei.state import Player, Staff, State
from notalog.readers.mei.tree import Element, integer, line, names, number
from notalog.score import Clef, Key, Pitch, Tempo, Transposition
from notalog.score.details import OpenString

_CLEF_SIGNS = {"perc": "percussion", "GG": "G"}
_TUNING = re.compile(r"([a-g])([sf]?)([0-9])")


def read_score_def(state: State, element: Element) -> None:
    for player in players(state, element):
        _add_part(state, player)
    state.score_definitions.append(element)
    for staff in state.staves.values():
        _apply(state, staff, element)
    read_tempo(state, element, state.time)
    for definition in element.iter("staffDef"):
        read_staff_def(state, definition)


def read_staff_def(state: State, element: Element, name: str = "1") -> None:
    name = element.get("n", name)
    if name not in state.staves:
        _add_part(state, player_of(element, [element])._replace(numbers=(name,)))
    if staff := state.staves.get(name):
        staff.part.name = staff.part.name or label(element)
        _apply(state, staff, element)


def staff_named(state: State, name: str, element: Element) -> Staff:
    """A movement that defines no staves has those of the one before."""
    for player in state.casts[-1] if state.casts and name not in state.staves else ():
        if name in player.numbers and state.staves.keys().isdisjoint(player.numbers):
            _add_part(state, player)
    if name not in state.staves:
        state.used.update([name] if state.used else [])
        read_staff_def(state, element.makeelement("staffDef"), name)
        state.staves[name].guess("undefined_staff", state.time, element, name)
    return state.staves[name]


def _add_part(state: State, player: Player) -> None:
    for staff in add_part(state, player):
        for general in state.score_definitions:
            _apply(state, staff, general)


def _apply(state: State, staff: Staff, element: Element) -> None:
    time = state.time
    read_clef(staff, time, element, "clef.")
    _read_key(staff, time, element, element.get("keysig") or element.get("key.sig"), element.get("key.mode", ""))
    read_metre(staff, time, element, "meter.")
    for child in sorted(element, key=lambda child: (child.tag != "clef", child.tag == "mensur")):
        read_change(staff, time, child)
    read_mensuration(staff, time, element, "mensur.")
    for string, (step, sign, octave) in enumerate(_TUNING.findall(element.get("tab.strings", ""))[:MAX_STAVES], 1):
        midi = Pitch(step.upper(), {"s": 1, "f": -1}.get(sign, 0), int(octave)).midi
        staff.part.strings.append(OpenString(time, staff.number, string, int(midi)))
    staff.default_value = element.get("dur.default", staff.default_value)
    staff.default_octave = element.get("oct.default", element.get("octave.default", staff.default_octave))
    staff.ppq = integer(element, "ppq", staff.ppq, 10**6)
    if element.get("trans.semi") is not None:
        semitones = number(element, "trans.semi", most=120)
        if semitones != staff.semitones:
            staff.semitones = int(semitones) if semitones.is_integer() else semitones
            steps = integer(element, "trans.diat", round(semitones * 7 / 12))
            # Some files give the steps within an octave and leave the octaves to the semitones.
            steps += 7 * round((semitones * 7 / 12 - steps) / 7)
            place = staff.number if staff.part.staves > 1 else 0
            staff.part.transpositions.append(Transposition(time, place, steps, staff.semitones))


def read_change(staff: Staff, time: int, element: Element) -> None:
    """A clef, key or time signature that is an element of its own."""
    if element.tag in ("clef", "clefGrp"):
        read_clef(staff, time, next(element.iter("clef"), element))
    elif element.tag == "keySig":
        _read_key(staff, time, element, element.get("sig"), element.get("mode", ""))
    elif element.tag in ("meterSig", "meterSigGrp"):
        read_metre(staff, time, element)
    elif element.tag == "mensur":
        read_mensuration(staff, time, element)
    elif element.tag == "instrDef":
        read_instrument(staff.part, time, element)


def read_clef(staff: Staff, time: int, element: Element, prefix: str = "") -> None:
    shape = element.get(f"{prefix}shape")
    if not shape or element.get("cautionary") == "true":
        return
    octaves = -1 if shape == "GG" else integer(element, f"{prefix}dis", most=22) // 7
    octaves *= -1 if element.get(f"{prefix}dis.place") == "below" else 1
    staff_line = integer(element, f"{prefix}line", {"G": 2, "F": 4}.get(shape, 3))
    clef = Clef(time, staff.number, _CLEF_SIGNS.get(shape, shape), staff_line, octaves)
    before = next((each for each in reversed(staff.part.clefs[-MAX_STAVES:]) if each.staff == staff.number), None)
    if before is None or before[1:] != clef[1:]:
        staff.part.clefs.append(clef)


def _read_key(staff: Staff, time: int, element: Element, text: str | None, mode: str) -> None:
    signs = []
    for sign in element.iterchildren("keyAccid"):
        step = place.step if (place := position(staff, time, sign)) else ""
        alter = accidental_alters().get(names("accidentals").get(sign.get("accid", ""), ""), 0)
        signs.append((sign.get("pname", step).upper(), alter))
    if signs:
        staff.part.keys.append(key_of(time, staff.number, signs)._replace(mode=mode))
    elif match := re.fullmatch(r"(\d\d?)([sf]?)", (text or "").strip()):
        staff.part.keys.append(Key(time, staff.number, int(match[1]) * (-1 if match[2] == "f" else 1), mode))
    elif not text and mode and _has_lost_its_signature(staff, time, element):
        staff.part.keys.append(Key(time, staff.number, 0, mode))
        staff.guess("key_without_signature", time, element)
    elif text and text != "mixed":
        staff.guess("unreadable_token", time, element, f"key signature {text}")


def _has_lost_its_signature(staff: Staff, time: int, element: Element) -> bool:
    """Converters write a change of key as a bare mode. They state every altered pitch, so the old key must go."""
    before = next((key for key in reversed(staff.part.keys) if key.staff == staff.number), None)
    if before is None or not before.fifths or before.onset == time:
        return False
    return any(note.get("accid.ges") for note in element.getroottree().iter("note", "accid"))


def read_tempo(state: State, element: Element, time: int) -> None:
    try:
        quarters = number(element, "midi.bpm")
        if not quarters and (microseconds := number(element, "midi.mspb", most=10**9)):
            quarters = 60e6 / microseconds
        if not quarters and (rate := number(element, "mm")):
            metre = state.top.metre if state.staves else None
            unit = integer(element, "mm.unit") or (metre.unit if metre else 4)
            quarters = float(4 * dotted(Fraction(1, unit), abs(integer(element, "mm.dots", most=4)))) * rate
    except NotalogError:
        if not state.staves:
            raise NotalogError("a tempo is no number", line=line(element)) from None
        state.top.guess("unreadable_tempo", time, element, element.get("midi.bpm") or element.get("mm", ""))
        return
    if 0 < round(quarters, 3) < 100_000:
        state.tempos[time] = Tempo(time, round(quarters, 3))
