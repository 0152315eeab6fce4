"""The musical objects of frames 1 to 4, as a caller writes them. Durations are whole notes, other times seconds."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias


@dataclass(frozen=True)
class Note:
    """A played note: its written duration in whole notes, and its onset and offset in seconds."""

    duration: Fraction
    onset: float
    offset: float
    pitch: int = 60
    dynamic: float = 0.5
    """From 0 to 1."""


@dataclass(frozen=True)
class Rest:
    """A written duration in whole notes in which nothing is played."""

    duration: Fraction


@dataclass(frozen=True)
class S:
    """Objects that follow one another."""

    name: str
    parts: Sequence["Tree"]


@dataclass(frozen=True)
class P:
    """Objects that start and end together in the score."""

    name: str
    parts: Sequence["Tree"]


@dataclass(frozen=True)
class Appog:
    """An ornament that ends where its main object starts."""

    name: str
    ornament: "Tree"
    main: "Tree"


@dataclass(frozen=True)
class Accia:
    """An ornament that starts with its main object and takes no time from it."""

    name: str
    ornament: "Tree"
    main: "Tree"


Tree: TypeAlias = Note | Rest | S | P | Appog | Accia
