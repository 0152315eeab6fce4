"""One note or rest of a `**kern` token, taken apart. Its signs may come in any order."""

import html
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from notalog.readers.draft import dotted, value_names
from notalog.readers.kern.staves import table
from notalog.score import Pitch

_RECIPROCAL = re.compile(r"(\d+)(?:%(\d+))?")
_PITCH = re.compile(r"([a-gA-G])\1*")
_SLUR = re.compile(r"(&*)([(){}])")
_LONGEST_NUMBER = 6
_OCTAVES = 6


class Token(NamedTuple):
    plain: Fraction | None
    """The length in whole notes without its dots; None if it gives none."""
    dots: int
    length: Fraction | None
    pitch: Pitch | None
    rest: bool
    grace: bool
    stem: str | None
    beams: int
    """How many more beams start than end."""
    beamed: bool
    tie_starts: bool
    tie_stops: bool
    slurs: tuple[tuple[str, str], ...]
    """Each bracket with the ampersands before it."""
    signs: tuple[str, ...]
    visible: bool
    accidental_shown: bool | None
    crossing: int
    """-1 for a note on the staff above, 1 for one on the staff below."""


class Signifiers(NamedTuple):
    """The characters to which the file's RDF records give a meaning of its own."""

    above: str = ""
    below: str = ""
    others: str = ""


@lru_cache(maxsize=2**14)
def parse_token(text: str, signifiers: Signifiers) -> Token | None:
    """None if it is neither note nor rest, or cannot be one."""
    found, number, rest = _PITCH.search(text), _RECIPROCAL.search(text), "r" in text
    if not (found or rest or number) or (found and len(found[0]) > _OCTAVES):
        return None
    plain, dots = None, min(9, text.count("."))
    if number:
        if max(len(number[1]), len(number[2] or "")) > _LONGEST_NUMBER or int(number[2] or 1) == 0:
            return None
        # 0 is a breve, 00 a long.
        plain = Fraction(int(number[2] or 1), int(number[1])) if int(number[1]) else Fraction(2 ** len(number[1]))
    pitch, after = None, ""
    if found:
        octave = 3 + len(found[0]) if found[1].islower() else 4 - len(found[0])
        pitch, after = Pitch(found[1].upper(), text.count("#") - text.count("-"), octave), text[found.end() :]
        if abs(pitch.alter) > 3:
            return None
    mark = re.match(r"[-#n]*[Xxy]*(.?)", after)
    moved = mark[1] if mark and found else ""
    shown = re.search(r"[-#n](X|y(?!y))", text)
    editorial = any(sign in text for sign in signifiers.others if sign == "i")
    own = "".join(character for character in text if character not in signifiers.others)
    signs = [table("signs")[sign] for sign in re.findall(r"\^\^|.", own) if sign in table("signs")]
    if own.count("q") == 1:
        signs.append("slash")
    return Token(
        plain=plain,
        dots=dots,
        length=plain and dotted(plain, dots),
        pitch=pitch,
        rest=rest or not found,
        grace="q" in own or "Q" in own,
        stem="up" if "/" in text else "down" if "\\" in text else None,
        beams=text.count("L") - text.count("J"),
        beamed="L" in text or "J" in text,
        tie_starts="[" in text or "_" in text,
        tie_stops="]" in text or "_" in text,
        slurs=tuple(_SLUR.findall(text)),
        signs=tuple(dict.fromkeys(signs)),
        visible="yy" not in text and not (rest and "ry" in text) and bool(found or rest),
        accidental_shown=shown[1] == "X" if shown else True if "n" in text or editorial else None,
        crossing=0 if not moved else -1 if moved == signifiers.above else int(moved == signifiers.below),
    )


@lru_cache(maxsize=2**10)
def printed_value(plain: Fraction) -> tuple[str | None, int, tuple[int, int] | None]:
    """The value, further dots and tuplet that show a length: a twelfth is an eighth, three in the time of two."""
    for dots in range(3):
        if name := value_names().get(plain / dotted(Fraction(1), dots)):
            return name, dots, None
    longer = min((value for value in value_names() if value > plain), default=None)
    return (value_names()[longer], 0, (longer / plain).as_integer_ratio()) if longer else (None, 0, None)


def layout(comment: str) -> tuple[str, dict[str, str]]:
    """The kind and parameters of a comment such as `!LO:TX:a:t=dolce`."""
    _, kind, *parameters = [*comment.split(":"), ""]
    pairs = (parameter.partition("=") for parameter in parameters if parameter)
    return kind, {name: html.unescape(value).replace("\\n", " ").strip() for name, _, value in pairs}
