"""What the reader knows as it walks through one movement."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from notalog.readers.draft import Draft
from notalog.readers.mei.tree import Element, line
from notalog.score import Guess, Metre, Note, Part, Rest, Tempo
from notalog.score.details import Signature, TupletEnd

TIMED = ("note", "chord", "rest", "space")


@dataclass(eq=False)
class Staff:
    """One of the staves that MEI numbers through the score. `number` is its place in its part."""

    part: Part
    number: int
    metre: Metre | None = None
    signatures: dict[int, Signature] = field(default_factory=dict)
    choices: list[Signature] = field(default_factory=list)
    """Signatures that stand together, of which each bar has one."""
    alternates: bool = False
    turn: int = 0
    repeats_bars: int = 0
    """How far back a repeat sign in the current bar reaches."""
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


@dataclass(slots=True)
class Event:
    """One thing in a layer."""

    element: Element
    length: Fraction = Fraction(0)
    value: str | None = None
    dots: int = 0
    tuplet: tuple[int, int] | None = None
    beam: object = None
    """Whatever stands for the beam, the same for all under it."""
    grace: str | None = None
    ends: tuple[TupletEnd, ...] = ()
    tremolo: tuple[str, Element] | None = None
    """Its kind, and the element around it."""
    whole: bool = False
    """It fills the bar, however long that is."""
    repeated: bool = False
    unmeasured: bool = False
    """The file gives it no length."""

    def squeeze(self, actual: int, normal: int) -> None:
        self.length *= Fraction(normal, actual)
        before = self.tuplet or (1, 1)
        self.tuplet = actual * before[0], normal * before[1]


class Player(NamedTuple):
    """The element that stands for a part, with the numbers of its staves."""

    owner: Element
    numbers: tuple[str, ...]
    name: str
    abbreviation: str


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
    def __init__(self, draft: Draft, music: Element, casts: list[list[Player]]) -> None:
        """`casts` are the players of the movements before."""
        self.casts = casts
        self.players: list[Player] = []
        numbers = {staff.get("n") for staff in music.iter("staff")}
        self.used = set() if None in numbers else numbers
        """The staves that some bar has; empty if that is not known."""
        self.silences = 2 * len(music.findall(".//note[@vel='0']")) <= sum(1 for _ in music.iter("note"))
        """Whether a velocity of 0 means anything: some exporters write it on every note."""
        self.bar_count = sum(1 for _ in music.iter("measure"))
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
        self.played: dict[str, float] = {}
        """The MIDI keys of notes that are played as another pitch than they are written."""
        self.beams: dict[object, list[Note | Rest]] = {}
        self.beam_breaks: dict[str, int] = {}
        self.link_ends: list[tuple[str, str, Staff, Note | Rest]] = []
        """The kinds and values of `slur` and `gliss` attributes, such as `i1`."""

    @property
    def top(self) -> Staff:
        return next(iter(self.staves.values()))
