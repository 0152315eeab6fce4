"""What the fields for key, clef, metre and tempo say. Onsets are 0 until the music is placed."""

import math
import re
from fractions import Fraction

from notalog.readers.abc.stems import note_value
from notalog.readers.abc.text import QUOTED, plain_text, table
from notalog.readers.accidentals import ORDER_OF_SHARPS, key_of, signature
from notalog.score import Clef, Key, Pitch
from notalog.score.clefs import line_height
from notalog.score.details import Metronome, Signature
from notalog.score.model import STEPS

ACCIDENTAL = r"[_^](?:\d?/\d?)|\^\^?|__?|="
PITCH = rf"({ACCIDENTAL})?([A-Ga-g][,']*)"
UNMEASURED = Signature(0, 0, 0, 4, "")

_KEY = re.compile(r"([A-G])([#b♯♭]?)(?i:\s*(maj|min|ion|aeo|mix|dor|phr|lyd|loc)[a-z]*|(m)(?![a-z])|\s+(m)(?![a-z=]))?")
_KEY_SIGNS = re.compile(rf"(?:\s*exp\b|\s*(?:{ACCIDENTAL})[A-Ga-g][,']*)*+")
_PROPERTY = re.compile(rf'(?:([A-Za-z]{{1,20}})\s?=\s?)?({QUOTED}|[^\s"]+)')
_CLEF = re.compile(r"([a-z]+|[GFCP]|)([1-5]?)(?:([-+^_]?)(8|15)(?:v[ab]|m[ab])?)?")


def alter_of(sign: str) -> float:
    """`^` is 1, `__` is -2 and `^3/2` is 1.5."""
    top, slash, bottom = sign[1:].partition("/")
    size = int(top or 1) / (int(bottom or 2) or 2) if slash else len(sign)
    return {"^": size, "_": -size, "=": 0}[sign[0]]


def pitch_of(text: str) -> Pitch:
    return Pitch(text[0].upper(), 0, 4 + text[0].islower() + text.count("'") - text.count(","))


def read_key(text: str) -> tuple[Key | None, str]:
    """The key, unless the field names none as in `K:clef=bass`, and the rest of the field."""
    if text.startswith(("HP", "Hp")):  # The scale of the Highland pipes.
        key, rest = Key(0, 0, 2), text[2:]
    elif match := _KEY.match(text):
        mode, offset = table("modes")[(match[3] or match[4] or match[5] or "maj").lower()]
        sharps = 0 if not match[2] else 7 if match[2] in "#♯" else -7
        key, rest = Key(0, 0, ORDER_OF_SHARPS.index(match[1]) - 1 + sharps + offset, mode), text[match.end() :]
    elif text.lower().startswith("none") or not text or text[0] in "^_=":
        key, rest = Key(0, 0, 0), text[4:] if text[:1] in "nN" else text
    else:
        return None, text
    signs = match[0] if (match := _KEY_SIGNS.match(rest)) else ""
    if signs:
        alters = {} if "exp" in signs else dict(signature(key.fifths))
        alters.update((name[0].upper(), alter_of(sign)) for sign, name in re.findall(PITCH, signs) if sign)
        key = key_of(0, 0, [(step, alter) for step, alter in alters.items() if alter])._replace(mode=key.mode)
    return key, rest[len(signs) :]


def properties(text: str) -> list[tuple[str, str]]:
    """Each `name=value` of a `K:` or `V:` by its full name, which is empty for a word that stands alone."""
    found = _PROPERTY.findall(text)
    return [(table("abbreviations").get(name.lower(), name.lower()), value.strip('"')) for name, value in found]


def read_clef(text: str, before: Clef) -> tuple[Clef, int] | None:
    """The clef, and by how many octaves it moves the letters: `treble-8` does and `treble_8` does not."""
    match = _CLEF.fullmatch(text if text[:1] in "GFCP" else text.lower())
    if not match or not (match[1] in table("clefs") if match[1] else match[3]):
        return None
    sign, line = table("clefs").get(match[1], before[2:4])
    octave = int(match[4] or 0) // 7 * (1 if match[3] in ("+", "^") else -1)
    return Clef(0, 1, sign, int(match[2] or line), octave), octave if match[3] in ("+", "-") else 0


def centred(clef: Clef, middle: Pitch) -> tuple[Clef, int]:
    """The clef that puts this letter on the middle line, and the octaves from the letters to the printed notes."""
    for line in range(1, 6):
        if (height := line_height(clef._replace(line=line, octave=0), 3)) is None:
            break
        octaves, steps = divmod(height - middle.height, len(STEPS))
        if not steps:
            return clef._replace(line=line), octaves
    return clef, 0


def read_metre(text: str) -> Signature | None:
    """None if it cannot be read."""
    if text.lower() in ("", "none"):
        return UNMEASURED
    if text[0] in "Cc" and "/" not in text:
        beats, symbol = (2, "C|") if "|" in text else (4, "C")
        return Signature(0, 0, beats, beats, symbol)
    term = r"\(?(\d{1,3}(?: ?\+ ?\d{1,3}){0,20})\)? ?/ ?([1-9]\d{0,2})"
    if not (match := re.match(rf"{term}(?:[ +]{{1,3}}{term}){{0,8}}", text)):
        return None
    terms = [(counts.replace(" ", ""), int(unit)) for counts, unit in re.findall(term, match[0])]
    unit = math.lcm(*(own for _, own in terms))
    beats = sum(int(count) * unit // own for counts, own in terms for count in counts.split("+"))
    printed = "+".join(f"{counts}/{own}" for counts, own in terms)
    return Signature(0, 0, beats, unit, printed)


def read_tempo(text: str, unit: Fraction) -> tuple[str, float, Metronome | None]:
    """The words, the quarters a minute or 0, and the printed mark of `"Slow" 3/8=60`. A bare number counts units."""
    words = plain_text(" ".join(quoted[1:-1] for quoted in re.findall(QUOTED, text)))
    beat, _, rate = re.sub(QUOTED, "", text).rpartition("=")
    lengths = [Fraction(each) for each in re.findall(r"\b[1-9]\d?/[1-9]\d{0,2}", beat)[:4]]
    units = re.fullmatch(r"\s*[CL]([1-9]?)\s*", beat)
    lengths = lengths or [unit * int((units and units[1]) or 1)]
    values = [note_value(length) for length in lengths]
    name = "+".join(value[0] + "." * value[1] for value in values if value) if all(values) else ""
    if other := re.fullmatch(r"\s*([1-9]\d?/[1-9]\d{0,2})\s*", rate):
        value = note_value(Fraction(other[1]))
        return words, 0, Metronome(name, value[0] + "." * value[1]) if name and value else None
    figure = re.match(r"\s*(?:ca?\.\s*)?(\d{1,4}(?:\.\d{1,3})?)(?:\s?-\s?\d{1,4})?", rate)
    quarters = round(float(4 * sum(lengths)) * float(figure[1]), 3) if figure else 0
    if not figure or not 0 < quarters < 100_000:
        return words, 0, None
    return words, quarters, Metronome(name, figure[0].strip()) if name else None
