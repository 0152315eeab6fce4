"""A voice as it is read, before it is placed in time; and how a length is written."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from notalog.readers.draft import dotted, value_names
from notalog.score import Bar, Clef, Guess, Key, Metre, Note, Rest, Tempo, Transposition
from notalog.score.details import Instrument, Metronome, Signature, TupletEnd

Change = Metre | Signature | Clef | Key | Transposition | Instrument | Tempo | Guess


@dataclass(slots=True)
class Symbol:
    """A `decoration`, a `quoted` text, or the `tempo` words, `metronome` mark or `part` label of a field."""

    kind: str
    text: str
    line: int
    head: int = 0
    alone: bool = False
    """It stands at a barline or spacer, and so belongs to no note."""
    metronome: Metronome | None = None


@dataclass(slots=True, eq=False)
class Stem:
    """A note, a chord or a rest; without items, a gap. It is written as `top`/`bottom` of a whole note."""

    items: list[Note | Rest]
    top: int
    bottom: int
    line: int
    layer: int = 1
    grace: bool = False
    spaced: bool = False
    """A space before it breaks the beam."""
    tuplet: tuple[int, int] | None = None
    tuplet_ends: tuple[TupletEnd, ...] = ()
    ties: tuple[tuple[int, str], ...] = ()
    """The heads that are tied on, each with the style of its tie."""
    alters: tuple[tuple[int, float], ...] = ()
    """The heads whose alteration does not follow from the printed signs."""
    symbols: tuple[Symbol, ...] = ()
    changes: tuple[Change, ...] = ()
    onset: int = 0
    end: int = 0

    @property
    def length(self) -> tuple[int, int]:
        """The time it takes, as a ratio."""
        actual, normal = self.tuplet or (1, 1)
        return (0, 1) if self.grace else (self.top * normal, self.bottom * actual)


@dataclass(slots=True)
class Measure:
    bar: Bar = field(default_factory=lambda: Bar("", 0, 0, 0))
    stems: list[Stem] = field(default_factory=list)
    timed: bool = False
    """Whether anything in it takes time."""
    layers: int = 1


@dataclass(slots=True)
class Slur:
    style: str
    start: Note | Rest | None = None
    end: Note | Rest | None = None


class Piece(NamedTuple):
    """One printed note of a length."""

    value: str
    dots: int
    top: int
    bottom: int
    ratio: Fraction | None = None
    """The tuplet that it needs to be that long."""


def note_value(length: Fraction) -> tuple[str, int] | None:
    """The name and the dots of the one note that shows a length, if there is one."""
    plain = ((length / dotted(Fraction(1), dots), dots) for dots in range(4))
    return next(((value_names()[wholes], dots) for wholes, dots in plain if wholes in value_names()), None)


@lru_cache(maxsize=2**10)
def pieces(top: int, bottom: int, grace: bool) -> tuple[Piece, ...]:
    """A length that no one note shows, such as five eighths, as tied notes; one such as a twelfth, as a tuplet."""
    length = Fraction(top, bottom)
    if value := note_value(length):
        return (Piece(*value, top, bottom),)
    shown = max((value for value in value_names() if value < length), default=None)
    if shown is None or grace or length > 16 or (length * 1024).denominator != 1:
        longer = min((value for value in value_names() if value > length), default=max(value_names()))
        [piece] = pieces(*longer.as_integer_ratio(), grace)
        return (piece._replace(top=top, bottom=bottom, ratio=longer / length),)
    return pieces(*shown.as_integer_ratio(), grace) + pieces(*(length - shown).as_integer_ratio(), grace)


@lru_cache(maxsize=2**10)
def multiplier(text: str) -> tuple[int, int]:
    """`3/2`, `/` or `//`. A zero, which is no length, counts as left out."""
    top, *bottoms = text.split("/")
    bottom = 1
    for each in bottoms:
        bottom *= int(each or 2) or 2
    return int(top or 1) or 1, bottom
