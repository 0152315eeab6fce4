"""What the reader knows as it walks through a score, bar by bar."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from typing import Any

from notalog.errors import NotalogError
from notalog.limits import MAX_FIGURE, MAX_GUESSES, MAX_MARKS_AT_ONCE, MAX_STAVES
from notalog.readers.pairing import End
from notalog.readers.unread import Unread
from notalog.readers.xml import Element, line_of, possible_ids, true_lines
from notalog.resources import shipped_table
from notalog.score import Guess, Link, Mark, Note, Part, Rest, Tempo, Wedge
from notalog.score.bounds import too_crowded
from notalog.score.details import Instrument, Metronome

TRANSPARENT = "#00000000"
_CONTROL_CHARACTERS = re.compile("[\x7f-\x9f]")

LinkElements = list[tuple[Link, list[Element]]]


class ScoreState:
    """What the parts share."""

    def __init__(self, resolution: int, root: Element, elements: dict[str, Element] | None) -> None:
        self.lines = true_lines(root, ("measure", "note", "direction", "wedge"))
        self.resolution = resolution
        self.elements = elements
        self.links: LinkElements = []
        self.tempos: dict[int, Tempo] = {}
        self.metronomes: list[tuple[int, Metronome]] = []
        self.outline: dict[str, list[Any]] = defaultdict(list)
        self.unread = Unread()
        self.finer = 1
        """How many times finer the ticks must be. If more than 1, this reading is only a draft."""
        self.file_ids = possible_ids(root)
        self.claimed_ids: set[str] = set()
        self.counters: dict[str, count[int]] = defaultdict(lambda: count(1))

    def whole_ticks(self, ticks: Fraction) -> int:
        if self.finer.bit_length() < 256:
            self.finer = math.lcm(self.finer, ticks.denominator)
        return round(ticks)


@dataclass
class Rounding:
    """How our time differs from the file's, in a bar with rounded tuplets."""

    points: list[int]
    """The starts and ends of the bar's notes and rests, in order, as far as `seen`."""
    seen: list[int]
    drift: int = 0
    """How far our time is ahead."""
    slack: int = 0
    """The sum of all errors."""
    head: int = 0
    """What the file gives as the last stem's duration, if we changed it."""
    exact_times: dict[int, int] = field(default_factory=dict)


class PartState:
    """One part in the making."""

    def __init__(self, shared: ScoreState, part: Part) -> None:
        self.shared = shared
        self.part = part
        self.lines = shared.lines
        self.time = 0
        self.bar_start = 0
        self.furthest = 0
        self.divisions: Fraction | None = None
        self.known_durations: dict[str | None, int] = {}
        self.semitones: dict[int, float] = {}
        self.drum_keys: dict[str, int] = {}
        self.default_drum: int | None = None
        """The key of every note, in a part that writes its one drum with pitches."""
        self.instruments: dict[str, Instrument] = {}
        self.instrument_choices: list[tuple[int, str]] = []
        self.instrument_changes: list[tuple[str, Instrument]] = []
        self.transposed_late = False
        self.doubled: dict[int, int] = {}
        self.stem_head: Note | None = None
        self.last_item: Note | Rest | None = None
        self.graces = 0
        self.open_beams: dict[tuple[str | None, bool], str] = {}
        self.microtones: dict[tuple[int, int], float] = {}
        self.tie_starts: list[Note] = []
        self.tie_stops: list[Note] = []
        self.tie_passes: dict[str, tuple[int, ...]] = {}
        self.hidden_ties: set[str] = set()
        self.rounding: Rounding | None = None
        self.trailing: set[Element] | None = None
        """What follows the bar's last note, once it has been asked for."""
        self.repeats_bars = 0
        self.figures_end: tuple[object, int, int] = (None, 0, 0)
        """The item before the last figured bass, that figure's anchor in time, and its end."""
        self.counts: dict[tuple[int, str], int] = defaultdict(int)
        self.voltas: tuple[int, ...] = ()
        self.repeat_starts_next = False
        self.order = count()
        self.note_ends: dict[str, list[End[tuple[Note | Rest, Element, bool]]]] = defaultdict(list)
        self.mark_ends: dict[str, list[End[Mark]]] = defaultdict(list)
        self.wedge_ends: list[End[Wedge]] = []

    def identify(self, element: Element, prefix: str, given: str | None = None) -> str:
        """The id that the file gives, if it is unique, else a new one."""
        shared, given = self.shared, given or element.get("id")
        if given and given not in shared.claimed_ids and given.isprintable():
            next(shared.counters[prefix])
            shared.claimed_ids.add(given)
            if shared.elements is not None:
                shared.elements[given] = element
            return given
        name = self.new_id(element, prefix)
        if given in shared.claimed_ids:
            self.guess("repeated_id", element, subject=name, detail=given or "")
        return name

    def new_id(self, element: Element, prefix: str) -> str:
        shared = self.shared
        name = f"{prefix}{next(shared.counters[prefix])}"
        while name in shared.file_ids:
            name += "_"
        if shared.elements is not None:
            shared.elements[name] = element
        return name

    def line(self, element: Element) -> int:
        return self.lines.get(element) or line_of(element)

    def guess(self, kind: str, element: Element, *, staff: int = 1, subject: str = "", detail: str = "") -> None:
        if len(self.part.guesses) >= MAX_GUESSES:
            raise NotalogError(f"{self.part.label} is unclear in more than the limit of {MAX_GUESSES:,} places")
        self.part.guesses.append(Guess(kind, staff, self.time, subject, detail, self.line(element)))

    def tell(self, what: str, element: Element, staff: int = 1) -> None:
        self.shared.unread.tell(self.part, what, self.time, staff=staff, line=self.line(element))

    def skip(self, element: Element, name: str = "", staff: int = 1) -> None:
        """Say that the element, or what `name` stands for in it, is not read, unless it is mere layout."""
        table, name = shipped_table("musicxml.toml"), name or element.tag
        if isinstance(name, str) and name not in table["layout"]:
            self.tell(table["unread"].get(name, f"<{name}>"), element, staff)

    def add_mark(self, element: Element, here: Mark, kind: str, text: str, given: str | None = None) -> Mark:
        """A new mark at the place of `here`."""
        name = self.identify(element, "m", given)
        mark = Mark(name, kind, here.staff, here.onset, text, None, here.voice, here.placement)
        mark.visible, mark.line = here.visible and is_printed(element), self.line(element)
        self.part.marks.append(mark)
        self.count_at(mark.onset, "marks")
        return mark

    def count_at(self, time: int, things: str) -> None:
        self.counts[time, things] += 1
        if self.counts[time, things] > MAX_MARKS_AT_ONCE:
            raise too_crowded(self.part, self.shared.resolution, time, MAX_MARKS_AT_ONCE, things)

    def here(self, staff: int = 1) -> Mark:
        return Mark("", "", staff, self.time)

    def ticks(self, element: Element) -> int:
        """A `<duration>` or `<offset>` in ticks."""
        text = element.text
        ticks = self.known_durations.get(text)
        if ticks is None:
            if self.divisions is None:
                self.divisions = Fraction(1)
                self.guess("missing_divisions", element)
            wholes = exact_number(element) / (4 * self.divisions)
            ticks = self.known_durations[text] = self.shared.whole_ticks(wholes * self.shared.resolution)
        return ticks

    def move_to(self, time: int) -> None:
        self.time = time
        self.graces = 0
        if time > self.furthest:
            self.furthest = time

    def staff(self, element: Element, text: str | None) -> int:
        if text == "1" or text is None:
            return 1
        staff = max(1, integer(element, text))
        if staff > self.part.staves:
            if staff > MAX_STAVES:
                raise NotalogError(f"staff {staff} exceeds the limit of {MAX_STAVES} to a part", line=line_of(element))
            self.part.staves = staff
        return staff


def number(element: Element, text: str | None = None, limit: float = 1e9) -> float:
    """The number in an element, or in `text`, one of its attributes."""
    text = element.text if text is None else text
    try:
        value = float(text or "")
    except ValueError:
        value = math.nan
    if not abs(value) < limit:
        cause = f"<{element.tag}> holds '{(text or '').strip()[:40]}' where a number below {limit:,.0f} belongs"
        raise NotalogError(cause, line=line_of(element))
    return value


def integer(element: Element, text: str | None = None) -> int:
    return round(number(element, text))


def exact_number(element: Element) -> Fraction:
    """A decimal as a fraction; 0.3333333333 is a third."""
    return Fraction(number(element)).limit_denominator(10_000)


def clean(text: str | None) -> str:
    """On one line, and without the control characters that XML allows but a terminal would obey."""
    if not text:
        return ""
    if text.isalnum():
        return text
    text = " ".join(text.split())
    return text if text.isprintable() else _CONTROL_CHARACTERS.sub("", text)


def figure(element: Element, name: str, default: int = 0) -> int:
    """The whole number in a child."""
    child = element.find(name)
    return default if child is None or not clean(child.text) else integer(child)


def passes_in(text: str | None) -> tuple[int, ...]:
    """The numbers in a list such as "1, 3"."""
    return tuple(sorted(set(map(int, re.findall(r"\d{1,3}", text)[:MAX_FIGURE])))) if text else ()


def is_printed(element: Element) -> bool:
    keys = element.keys()
    return not (
        ("print-object" in keys and element.get("print-object") == "no")
        or ("color" in keys and element.get("color") == TRANSPARENT)
    )
