"""What the reader knows as it walks through one movement."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from notalog.readers.draft import Draft
from notalog.readers.mei.tree import Element, line
from notalog.score import Guess, Metre, Note, Part, Rest, Tempo


@dataclass(eq=False)
class Staff:
    """One of the staves that MEI numbers through the score. `number` is its place in its part."""

    part: Part
    number: int
    metre: Metre | None = None
    semitones: float = 0
    default_value: str | None = None
    default_octave: str | None = None
    ppq: int = 0
    items: list[Note | Rest] = field(default_factory=list)
    tie_starts: list[Note] = field(default_factory=list)
    tie_stops: list[Note] = field(default_factory=list)

    @property
    def bar_length(self) -> Fraction:
        return Fraction(self.metre.beats, self.metre.unit) if self.metre and self.metre.beats else Fraction(1)

    def guess(self, kind: str, time: int, element: Element, detail: str = "", subject: str = "") -> None:
        self.part.guesses.append(Guess(kind, self.number, time, subject, detail, line(element)))


class Anchor(NamedTuple):
    """Something in a layer that marks may point to, with the heads or the rest that it consists of."""

    staff: Staff
    onset: int
    end: int
    items: list[Note | Rest]


class Measure(NamedTuple):
    element: Element
    start: int
    end: int


class State:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.time = 0
        self.parts: list[Part] = []
        self.staves: dict[str, Staff] = {}
        self.score_definitions: list[Element] = []
        self.measures: list[Measure] = []
        self.extents: dict[Element, tuple[int, int]] = {}
        """When each section, ending and bar starts and ends."""
        self.barlines: list[tuple[Staff, int, Element]] = []
        """Those that stand within the layers."""
        self.anchors: dict[str, Anchor] = {}
        self.tempos: dict[int, Tempo] = {}
        self.stated_alters: dict[str, float] = {}
        self.stated_octaves: set[str] = set()
        self.slur_ends: list[tuple[str, Staff, Note | Rest]] = []
        """The values of `slur` attributes, such as `i1`."""

    @property
    def top(self) -> Staff:
        return next(iter(self.staves.values()))
