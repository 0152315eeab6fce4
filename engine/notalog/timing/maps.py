"""Expression maps: one section for each object of a level, with a value for each of its components."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from notalog.errors import NotalogError, naming, unknown
from notalog.timing.curves import between
from notalog.timing.layout import ORNAMENTED, Node
from notalog.timing.measures import Clock, Touch
from notalog.timing.performance import TimedPerformance
from notalog.timing.selection import Level, Need, as_level, select

Expression = Literal["tempo", "asynchrony", "overlap", "duration", "proportion"]

MAX_FACTOR = 1e6
_NEEDS = {
    "tempo": Need(("S", "APPOG"), "tempo exists only between things that follow one another; try asynchrony"),
    "asynchrony": Need(("P", "ACCIA"), "asynchrony exists only between things written together; try tempo"),
}


@dataclass(frozen=True)
class Ramp:
    """A factor that changes along the line through (x1, y1) and (x2, y2), with x in whole notes of score time."""

    x1: float
    x2: float
    y1: float
    y2: float

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, (self.x1, self.x2, self.y1, self.y2))) or self.x1 == self.x2:
            raise NotalogError("a ramp needs four finite numbers, and X1 must differ from X2")


def need_of(expression: Expression) -> Need:
    return _NEEDS.get(expression, Need())


def factor_at(factor: float | Ramp, time: Fraction) -> float:
    value = between(float(time), factor.x1, factor.y1, factor.x2, factor.y2) if isinstance(factor, Ramp) else factor
    if not abs(value) <= MAX_FACTOR:
        raise NotalogError(f"the factor {value:g} is not between -{MAX_FACTOR:,.0f} and {MAX_FACTOR:,.0f}")
    return value


class Point(NamedTuple):
    """The value of one component of a section, at its time in the score."""

    time: Fraction
    """Score time in whole notes."""
    value: float | None
    """An onset in seconds or an articulation; None where it is missing."""
    label: str = ""
    """The pitch of a note, or the name of a voice."""


@dataclass(frozen=True)
class Section:
    """The part of a map that belongs to one structured object."""

    type: str
    """`S`, `P`, `APPOG` or `ACCIA`."""
    label: str
    start: Fraction
    points: tuple[Point, ...]
    """One for each component; for an ornamented object, the ornament and then the main object."""
    end: Point
    """The object's score end, with the next onset in a map of onsets."""

    def known(self) -> list[tuple[Fraction, float]]:
        """Score time and value of every point that has one, the end included."""
        return [(time, value) for time, value, _ in (*self.points, self.end) if value is not None]

    def origin(self) -> float | None:
        """In a map of onsets, the onset of a P or of an ornamented object."""
        leading = self.points if self.type == "P" else self.points[1:]
        return min((point.value for point in leading if point.value is not None), default=None)

    def changed(self, change: Callable[[Point, float], float | None]) -> "Section":
        """This section with `change(point, value)` in place of each value that exists."""
        *points, end = (
            point if point.value is None else Point(point.time, change(point, point.value), point.label)
            for point in (*self.points, self.end)
        )
        return Section(self.type, self.label, self.start, tuple(points), end)


@dataclass(frozen=True)
class ExpressionMap:
    """One kind of expression, measured at one level of the structure."""

    expression: Expression
    level: Level
    estimate: bool
    sections: tuple[Section, ...]

    def __repr__(self) -> str:
        points = sum(len(section.points) for section in self.sections)
        size = f"{len(self.sections)} sections, {points} points"
        return f"<ExpressionMap {self.expression} of {self.level.name!r}: {size}>"

    @property
    def of_onsets(self) -> bool:
        return self.expression in _NEEDS

    def with_sections(self, sections: Iterable[Section]) -> "ExpressionMap":
        return replace(self, sections=tuple(sections))


def extract(
    performance: TimedPerformance, expression: Expression, level: Level | str, *, estimate: bool = False
) -> ExpressionMap:
    """The map of one expression at one level. With `estimate`, missing onsets are found from their contexts."""
    if expression not in get_args(Expression):
        raise unknown("expression", expression, get_args(Expression))
    level = as_level(level)
    with naming(performance.path):
        nodes = select(performance._structure, level, need_of(expression))
    return ExpressionMap(expression, level, estimate, sections_of(performance, nodes, expression, estimate))


def sections_of(
    performance: TimedPerformance, nodes: Iterable[Node], expression: Expression, estimate: bool
) -> tuple[Section, ...]:
    onsets = [note.onset for note in performance.notes]
    if expression == "tempo" or expression == "asynchrony":
        clock = Clock(onsets, estimate)
        return tuple(_section(node, clock.onset, clock.next_onset(node)) for node in nodes)
    touch, offsets = Touch(expression, performance._structure, onsets), [note.offset for note in performance.notes]
    return tuple(_section(node, lambda part: touch.of(part, offsets), None) for node in nodes)


def _section(node: Node, measure: Callable[[Node], float | None], following: float | None) -> Section:
    points = [Point(part.start, measure(part), part.label) for part in node.parts]
    if node.kind in ORNAMENTED:
        points[0] = points[0]._replace(label=f"ornament of {node.label}")
    return Section(node.kind, node.label, node.start, tuple(points), Point(node.end, following))
