"""What a scan records of each note, chord and rest, and how its length is written."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache

from notalog.readers.draft import dotted, value_names
from notalog.readers.xml import Element
from notalog.score import Lyric


@dataclass
class Stem:
    """A note, a chord or a rest."""

    heads: list[str]
    """Pitches without signs, or one of `z`, `x` and `Z`."""
    line: int
    length: Fraction
    before: str = ""
    after: str = ""
    """The ABC around it that Verovio is given."""
    signs: list[str] = field(default_factory=list)
    tied: list[bool] = field(default_factory=list)
    lyrics: list[Lyric] = field(default_factory=list)
    grace: str = ""
    tuplet: tuple[int, int] | None = None
    layer: int = 1
    octaves: int = 0
    changes: list[Element] = field(default_factory=list)
    marks: list[Element] = field(default_factory=list)
    """Control events that start here; a hairpin without a form is the end of one."""


@dataclass
class Measure:
    stems: list[Stem] = field(default_factory=list)
    left: str = ""
    right: str = ""
    volta: str = ""


@lru_cache(maxsize=2**10)
def note_value(length: Fraction) -> tuple[Fraction, int] | None:
    """The plain value and the dots that show a length, if any do."""
    plain = ((length / dotted(Fraction(1), dots), dots) for dots in range(4))
    return next((pair for pair in plain if pair[0] in value_names()), None)


def as_written(stem: Stem) -> list[Stem]:
    """A length that no one note shows, such as five eighths, as tied notes; one such as a twelfth, as a tuplet."""
    if note_value(stem.length) or stem.heads == ["Z"]:
        return [stem]
    shown = max((value for value in value_names() if value < stem.length), default=None)
    if shown is None or stem.grace or stem.length > 16 or (stem.length * 1024).denominator != 1:
        longer = min((value for value in value_names() if value > stem.length), default=max(value_names()))
        ratio = longer / stem.length * Fraction(*(stem.tuplet or (1, 1)))
        return [replace(stem, length=longer, tuplet=ratio.as_integer_ratio())]
    count = len(stem.heads)
    remainder = replace(stem, length=stem.length - shown, before=" ", signs=[""] * count, changes=[], marks=[])
    remainder.lyrics = []
    return [replace(stem, length=shown, after="", tied=[True] * count), *as_written(remainder)]
