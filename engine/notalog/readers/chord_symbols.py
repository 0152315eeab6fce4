"""Chord symbols, such as `F#m7b5/A`."""

import re
from functools import lru_cache

from notalog.resources import shipped_table
from notalog.score.details import Degree, Harmony

_ALTERS = {"": 0, "=": 0, "♮": 0, "#": 1, "♯": 1, "+": 1, "b": -1, "♭": -1, "-": -1}
_CHORD = re.compile(r"([A-G])([#b♯♭♮=]?)(.*?)(?:/([A-Ga-g])([#b♯♭♮=]?))?")
_DEGREE = re.compile(r"[(), /]*(?:(add|no|omit|sus|maj)?([#b♯♭+-]?)(1[13]|[2-79])|(sus)|(alt))[() ]*")
_ALTERNATIVE = re.compile(r"\s*(\([A-G].*\)|;.*)$")
_LONGEST = 40


@lru_cache(maxsize=2**10)
def read_chord(text: str) -> tuple[Harmony | None, tuple[Degree, ...]] | None:
    """None if the text is no chord symbol. Of `G(Em)` the first chord is taken; a bass note alone has no structure."""
    if len(text) > _LONGEST:
        return None
    if text.replace(".", "") == "NC":
        return Harmony("", 0, "none", text), ()
    if re.fullmatch(r"/[A-Ga-g][#b]?|[a-eg][#b]?|f#", text):
        return None, ()
    text = text[1:-1] if text[0] + text[-1] == "()" else _ALTERNATIVE.sub("", text)
    if not (match := _CHORD.fullmatch(text)):
        return None
    root, sign, suffix, bass, bass_sign = match.groups("")
    kinds = shipped_table("formats", "chord-symbols.toml")["chords"]
    for name in sorted(filter(suffix.strip().startswith, kinds), key=len, reverse=True):
        if (degrees := _degrees(suffix.strip()[len(name) :])) is not None:
            kind = kinds[name]
            return Harmony(root, _ALTERS[sign], kind, suffix, bass.upper(), _ALTERS[bass_sign]), degrees
    return None


def _degrees(text: str) -> tuple[Degree, ...] | None:
    degrees, place = [], 0
    while place < len(text):
        if not (match := _DEGREE.match(text, place)):
            return None
        word, sign, number, place = match[1] or match[4], match[2] or "", int(match[3] or 4), match.end()
        if word == "sus":
            degrees += [Degree("subtract", 3, 0), Degree("add", number, 0)]
        elif word in ("no", "omit"):
            degrees.append(Degree("subtract", number, 0))
        elif not match[5]:
            # An added seventh is minor unless it is raised.
            alter = 1 if word == "maj" and number == 7 else _ALTERS[sign]
            degrees.append(Degree("alter" if number == 5 and not word else "add", number, alter))
    return tuple(degrees)
