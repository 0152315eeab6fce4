"""What the reader knows as it walks through a score, bar by bar."""

import math
from collections import defaultdict
from fractions import Fraction
from itertools import count

from notalog.errors import NotalogError
from notalog.limits import MAX_GUESSES, MAX_STAVES
from notalog.readers.draft import TooCoarse
from notalog.readers.pairing import End
from notalog.readers.xml import Element, line_of, true_lines
from notalog.score import Guess, Mark, Note, Part, Rest, Tempo, Wedge


class ScoreState:
    """What the parts share."""

    def __init__(self, resolution: int, root: Element, elements: dict[str, Element] | None) -> None:
        file_ids: list[str] = root.xpath("descendant::*/@id", smart_strings=False)  # type: ignore[assignment]
        self.lines = true_lines(root, ("measure", "note", "direction", "wedge"))
        self.resolution = resolution
        self.elements = elements
        self.tempos: dict[int, Tempo] = {}
        self.unclaimed_ids = set(file_ids)
        self.file_ids = frozenset(self.unclaimed_ids)
        self.counters: dict[str, count[int]] = defaultdict(lambda: count(1))

    def whole_ticks(self, ticks: Fraction) -> int:
        if ticks.denominator != 1:
            raise TooCoarse(ticks.denominator)
        return ticks.numerator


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
        self.stem_head: Note | None = None
        self.last_item: Note | Rest | None = None
        self.graces = 0
        self.open_beams: dict[tuple[str | None, bool], str] = {}
        self.microtones: dict[tuple[int, int], float] = {}
        self.tie_starts: list[Note] = []
        self.tie_stops: list[Note] = []
        self.voltas: tuple[int, ...] = ()
        self.repeat_starts_next = False
        self.order = count()
        self.note_ends: dict[str, list[End[tuple[Note | Rest, Element]]]] = defaultdict(list)
        self.mark_ends: dict[str, list[End[Mark]]] = defaultdict(list)
        self.wedge_ends: list[End[Wedge]] = []

    def identify(self, element: Element, prefix: str, given: str | None = None) -> str:
        """The id that the file gives, if it is unique, else a new one."""
        shared = self.shared
        number = next(shared.counters[prefix])
        name = given or element.get("id")
        if name in shared.unclaimed_ids:
            shared.unclaimed_ids.remove(name)
        else:
            repeated, name = name, f"{prefix}{number}"
            while name in shared.file_ids:
                name += "_"
            if repeated:
                self.guess("repeated_id", element, subject=name, detail=repeated)
        if shared.elements is not None:
            shared.elements[name] = element
        return name

    def line(self, element: Element) -> int:
        return self.lines.get(element) or line_of(element)

    def guess(self, kind: str, element: Element, *, staff: int = 1, subject: str = "", detail: str = "") -> None:
        if len(self.part.guesses) >= MAX_GUESSES:
            raise NotalogError(f"{self.part.label} is unclear in more than the limit of {MAX_GUESSES:,} places")
        self.part.guesses.append(Guess(kind, staff, self.time, subject, detail, self.line(element)))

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
    return " ".join(text.split()) if text else ""
