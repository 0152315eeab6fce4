"""What the reader knows as it walks through a score, bar by bar and staff by staff."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.limits import MAX_GUESSES
from notalog.readers.draft import Draft
from notalog.readers.musescore.values import Fields, table
from notalog.readers.unread import Unread
from notalog.readers.xml import Element, line_of, true_lines
from notalog.score import Bar, Guess, Mark, Metre, Note, Part, Rest, Tempo
from notalog.score.bounds import check_notes


class Drum(NamedTuple):
    line: int
    """Lines and spaces below the top line."""
    shape: str | None


class Sound(NamedTuple):
    """What an instrument makes of a written note, from an onset on."""

    onset: int
    steps: int
    semitones: int
    fifths: int
    """How many fifths higher it is written than it sounds."""
    drums: dict[int, Drum]


@dataclass(slots=True, eq=False)
class Tuplet:
    actual: int
    normal: int
    shown: str
    outer: "Tuplet | None"
    level: int
    ratio: tuple[int, int]
    """Its own ratio times those of the tuplets around it."""
    first: Note | Rest | None = None
    last: Note | Rest | None = None


@dataclass(slots=True, eq=False)
class Stem:
    """A chord or a rest, with what its stem and beam depend on."""

    first: Note | Rest
    heads: list[Note]
    bar: int
    beam_mode: str | None = None
    direction: str | None = None
    beam_direction: str | None = None
    graces: "list[Stem] | None" = None
    """In the order of the file, which has those after the chord backwards."""
    after: bool = False
    tuplet: Tuplet | None = None


@dataclass(slots=True, eq=False)
class Staff:
    part: Part
    number: int
    """Within the part, from 1."""
    index: int
    """Within the score, from 0."""
    sounds: list[Sound]
    """Shared by the staves of the part."""
    kind: str = "pitched"
    lines: int = 5
    stemless: bool = False
    measures: list[Element] = field(default_factory=list)
    layers: dict[int, list[Stem]] = field(default_factory=lambda: defaultdict(list))
    crowded: dict[int, list[Note | Rest]] = field(default_factory=dict)
    """By bar, the visible notes and rests of the voices other than the first."""
    stretch: Fraction | None = None
    """Its own bar's length over the score's, under a local time signature."""
    beam_groups: dict[int, tuple[int, int, dict[int, int]]] = field(default_factory=dict)
    """By the bar of each time signature: its figures, and the user's own breaks of beams."""
    repeated: dict[int, int] = field(default_factory=dict)
    """For a bar with a repeat sign, the bar that has its notes."""
    microtonal: bool = False

    def sound_at(self, time: int) -> Sound:
        sounds = self.sounds
        return sounds[0] if len(sounds) == 1 else sounds[max(0, bisect_right(sounds, time, key=lambda s: s.onset) - 1)]


class Point(NamedTuple):
    """An end of a line. `grace` counts the chord's grace notes and `head` its heads, both from 0."""

    staff: int
    layer: int
    time: int
    grace: int | None = None
    head: int = 0


@dataclass(slots=True, eq=False)
class Line:
    """A tie, slur, hairpin or other line, kept until both its ends have been read."""

    element: Element
    staff: Staff
    layer: int
    time: int
    start: Note | Rest | None = None
    target: Point | None = None
    """Where versions 3 and 4 say that it ends. In version 2, the end names the line's id."""
    shift: int = 0


class Reading:
    """One file in the making."""

    def __init__(
        self, draft: Draft, score: Element, version: tuple[int, int], elements: dict[str, Element] | None
    ) -> None:
        self.draft = draft
        self.format_version = version
        self.version = version[0]
        self.elements = elements
        self.source_lines = true_lines(score, table("located"))
        self.concert_pitch = False
        self.division = 480
        self.staves: list[Staff] = []
        self.bars: list[Bar] = []
        """What all parts have in common."""
        self.metres: list[Metre] = []
        self.tempos: dict[int, Tempo] = {}
        self.lines: list[Line] = []
        self.tuplets: list[Tuplet] = []
        self.arpeggios: list[tuple[range, int, str]] = []
        """The voices that each reaches, counted through the score, with its time and sign."""
        self.by_id: dict[tuple[str, str | None], Element] = {}
        self.line_ends: dict[tuple[str | None, int], tuple[int, Note | Rest | None]] = {}
        self.distances: dict[str | None, int] = {}
        self.lengths: dict[tuple[str | None, int, tuple[int, int] | None], int] = {}
        self.copied_elements = 0
        self.note_numbers = count(1)
        self._numbers = {"m": count(1), "w": count(1)}
        self._unread = Unread()

    def line(self, element: Element) -> int:
        return self.source_lines.get(element) or line_of(element)

    def identify(self, element: Element, prefix: str) -> str:
        check_notes(number := next(self._numbers[prefix]))
        name = f"{prefix}{number}"
        if self.elements is not None:
            self.elements[name] = element
        return name

    def mark(self, staff: Staff, time: int, element: Element, given: Fields, kind: str, text: str = "") -> Mark:
        mark = Mark(self.identify(element, "m"), kind, staff.number, time, text, line=self.line(element))
        mark.visible = "visible" not in given or given["visible"].text != "0"
        staff.part.marks.append(mark)
        return mark

    def guess(self, staff: Staff, time: int, element: Element, kind: str, detail: str, subject: str = "") -> None:
        if len(staff.part.guesses) >= MAX_GUESSES:
            raise NotalogError(f"{staff.part.label} is unclear in more than the limit of {MAX_GUESSES:,} places")
        staff.part.guesses.append(Guess(kind, staff.number, time, subject, detail, self.line(element)))

    def not_read(self, staff: Staff, time: int, element: Element, detail: str | None = None) -> None:
        """Say once what is left out. Without `detail`: names in lower case are settings, and layout needs no word."""
        tag = element.tag
        if detail is None:
            if not isinstance(tag, str) or not tag[0].isupper() or tag in table("layout"):
                return
            detail = table("unread").get(tag, f"<{tag[:40]}>")
        self._unread.tell(staff.part, detail, time, staff=staff.number, line=self.line(element))


@dataclass(slots=True, eq=False)
class Cursor:
    """The place in one bar of one staff, and what waits there for the next chord."""

    reading: Reading
    staff: Staff
    index: int
    bar: Bar
    time: int
    layer: int = 0
    moved: bool = False
    """The file has skipped some time, or gone back."""
    shift: int = 0
    """How much later a repeated bar is than its source."""
    tuplet: Tuplet | None = None
    tuplets: dict[str | None, Tuplet] = field(default_factory=dict)
    graces: list[Stem] = field(default_factory=list)
    beam_direction: str | None = None
    fermatas: list[tuple[int, Element]] = field(default_factory=list)

    @property
    def copied(self) -> bool:
        """The notes are those of an earlier bar, under a repeat sign. Its marks are not repeated."""
        return self.shift > 0

    def mark(self, element: Element, given: Fields, kind: str, text: str = "") -> Mark:
        return self.reading.mark(self.staff, self.time, element, given, kind, text)

    def not_read(self, element: Element, detail: str | None = None) -> None:
        self.reading.not_read(self.staff, self.time, element, detail)
