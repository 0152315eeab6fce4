"""Pitches and intervals as people type them. A pitch is a MIDI number, fractional for microtones."""

import math
import re
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.score import Pitch
from notalog.score.model import STEPS

MIDDLE_C = 60
# The octaves that MusicXML can write, C0 to B9, and the one below, in which MIDI starts.
LOWEST, HIGHEST = 0, 131.5
FIFTHS_FROM_F = "FCGDAEB"

NUMBER = r"[+-]?(?:\d{1,9}(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,2})?"
_RATIO = re.compile(r"(\d{1,100})\s*[/:]\s*(\d{1,100})")
_NAME = re.compile(rf"([A-Ga-g])(#{{1,3}}|b{{1,3}}|)(-1|\d)(?:\s*(?=[+-])({NUMBER})\s*c?)?")
_WITH_UNIT = re.compile(rf"({NUMBER})\s*(c|cents?|hz|steps?|)", re.IGNORECASE)
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "♯": "#", "♭": "b", "¢": "c", "⁄": "/"})


def plain_signs(text: str) -> str:
    return text.translate(_TYPOGRAPHY).strip()


def parse_ratio(text: str) -> Fraction | None:
    if not (match := _RATIO.fullmatch(plain_signs(text))):
        return None
    if not (int(match[1]) and int(match[2])):
        raise NotalogError(f"the ratio {text[:40]} has a zero in it")
    return Fraction(int(match[1]), int(match[2]))


def cents_of(ratio: Fraction) -> float:
    return 1200 * (math.log2(ratio.numerator) - math.log2(ratio.denominator))


def parse_name(text: str) -> Pitch | None:
    """`F#4`, or `Bb3-14` with a deviation in cents."""
    if not (match := _NAME.fullmatch(plain_signs(text))):
        return None
    alter = match[2].count("#") - match[2].count("b") + float(match[4] or 0) / 100
    return Pitch(match[1].upper(), alter, int(match[3]))


def with_unit(text: str) -> tuple[float, str] | None:
    """A number and the first letter of its unit: c, h, s or none."""
    match = _WITH_UNIT.fullmatch(plain_signs(text))
    return (float(match[1]), match[2][:1].lower()) if match else None


def parse_pitch(given: str | float | Fraction) -> float:
    """A MIDI number, a ratio to C4, cents above C4 (`386c`), a frequency (`440Hz`) or a name (`Eb4`, `E4-14`)."""
    text = f"{given.numerator}/{given.denominator}" if isinstance(given, Fraction) else str(given)
    number, unit = with_unit(text) or (0, None)
    if ratio := parse_ratio(text):
        midi = MIDDLE_C + cents_of(ratio) / 100
    elif name := parse_name(text):
        midi = name.midi
    elif unit in ("", "c"):
        midi = MIDDLE_C + number / 100 if unit else number
    elif unit == "h" and number > 0:
        midi = 69 + 12 * math.log2(number / 440)
    else:
        raise NotalogError(
            f"cannot read the pitch '{text[:40]}'; write a MIDI number (71.36), a ratio to C4 (75/49), "
            "cents above C4 (386c), a frequency (440Hz) or a name (Eb4)"
        )
    if not LOWEST <= midi <= HIGHEST:
        raise NotalogError(f"the pitch {text[:40]} is MIDI {midi:.6g}, outside {LOWEST} to {HIGHEST}")
    return midi


def at_height(height: int, alter: float = 0) -> Pitch:
    return Pitch(STEPS[height % 7], alter, height // 7)


def fifths_of(pitch: Pitch) -> int:
    """Its place on the line of fifths, with C at 0."""
    return FIFTHS_FROM_F.index(pitch.step) - 1 + 7 * int(pitch.alter)


def from_fifths(fifths: int, octave: int = 4) -> Pitch:
    return Pitch(FIFTHS_FROM_F[(fifths + 1) % 7], (fifths + 1) // 7, octave)


def spellings(midi: int) -> list[Pitch]:
    """The names of a piano key, up to double sharps and flats."""
    middle = round(7 * (midi / 12 - 1))
    naturals = map(at_height, range(middle - 2, middle + 3))
    return [natural._replace(alter=midi - int(natural.midi)) for natural in naturals if abs(midi - natural.midi) <= 2]


def plain_spelling(midi: float) -> Pitch:
    """The commonest name of the nearest piano key, with the deviation in its alter."""
    pitch = min(spellings(round(midi)), key=lambda pitch: abs(fifths_of(pitch) - 2.5))
    return pitch._replace(alter=pitch.alter + midi - round(midi))


def name_of(pitch: Pitch) -> str:
    alter = round(pitch.alter)
    return f"{pitch.step}{'#' * alter}{'b' * -alter}{pitch.octave}"


def describe(midi: float) -> str:
    """`E4`, or `E4-13.7` with the deviation in cents."""
    cents = round(100 * (midi - round(midi)), 1)
    return name_of(plain_spelling(round(midi))) + (f"{cents:+g}" if cents else "")
