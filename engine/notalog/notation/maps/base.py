"""What every map between sounds and written notes offers."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

from notalog.notation.signs import plain_glyphs
from notalog.notation.tuning import Tuning
from notalog.score import Pitch


class Option(NamedTuple):
    """One way to write a sound."""

    pitch: Pitch
    """Where the head stands, and the whole semitones of its name."""
    glyphs: tuple[str, ...]
    """Its accidental from the head outwards, whether or not the bar needs it printed."""
    midi: float
    """What a player of this style would sound."""
    name: str
    weight: int = 0
    """How unusual the accidental is."""
    head: str | None = None
    string: int | None = None
    """Counted from the top line of a tablature, from 1."""
    fret: int | None = None
    ratio: Fraction | None = None


class Printed(NamedTuple):
    """A note as a player sees it."""

    pitch: Pitch
    position: int
    glyphs: tuple[str, ...]
    """The accidental in force."""
    head: str | None = None


class PitchMap(ABC):
    """A style's map and inverse map."""

    tuning: Tuning | None = None
    """The steps that it can write, if they are numbered."""
    diatonic = False
    """Whether lines and spaces mean the usual letters, so that clefs and key signatures keep their sense."""
    fifth = 7.0
    """In semitones."""
    centre = 2
    """The middle of its usual names on the line of fifths, in C major."""

    @abstractmethod
    def options(self, midi: float) -> list[Option]:
        """The ways to write the nearest pitch of the style; none if that is out of its reach."""

    @abstractmethod
    def sound(self, note: Printed) -> float | None:
        """The inverse map. None if the style has no such note."""

    def compass(self) -> tuple[float, float] | None:
        """The lowest and highest sound of an instrument."""
        return None

    def key_glyphs(self, semitones: int) -> tuple[str, ...]:
        """The accidental that a key signature's sharp or flat, or its absence, puts in force."""
        return plain_glyphs(semitones)
