"""Choosing the objects of a level by name, bars and part."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from notalog import score
from notalog.errors import NotalogError, naming, unknown
from notalog.score.places import bar_range
from notalog.timing.consistency import breaches_of, in_score_order
from notalog.timing.layout import Node
from notalog.timing.performance import Breach, Structure, TimedPerformance

_MEANING = {
    "S": "a sequence (S)",
    "P": "simultaneous (P)",
    "APPOG": "an ornament that takes time (APPOG)",
    "ACCIA": "an ornament that takes no time (ACCIA)",
}


@dataclass(frozen=True)
class Level:
    """The outermost objects of this name. Wherever a level is asked for, its name alone will do."""

    name: str
    bars: str | None = None
    """Such as `5`, `5-8` or `5-`."""
    part: str | None = None
    """A part, staff or voice of a match file (`P1`, `staff2`, `v1`), or in a tree the name of an enclosing object."""


class LevelCount(NamedTuple):
    name: str
    type: str
    objects: int


class Need(NamedTuple):
    """The types of object that an operation works on, and the reason to give for any other."""

    kinds: tuple[str, ...] = tuple(_MEANING)
    reason: str = ""


def as_level(level: Level | str) -> Level:
    return Level(level) if isinstance(level, str) else level


def levels(performance: TimedPerformance, part: str | None = None) -> list[LevelCount]:
    """The levels that can be chosen. A name comes twice where two descriptions give it different types."""
    found: dict[tuple[str, str], int] = {}
    with naming(performance.path):
        for tops in performance._structure.descriptions(part):
            counts = Counter((node.name, node.kind) for top in tops for node in top.walk() if node.name)
            found |= {key: count for key, count in counts.items() if key not in found}
    return [LevelCount(*key, count) for key, count in found.items()]


def check(performance: TimedPerformance, chosen: Iterable[Level | str] = ()) -> list[Breach]:
    """Breaches of frames 1 to 4 and conflicts within a match file: all, or those that bear on the `chosen` levels."""
    structure = performance._structure
    wanted = list(map(as_level, chosen))
    with naming(performance.path):
        if wanted:
            roots = {top for level in wanted for top in _description(structure, level, Need())[0]}
        else:
            roots = {top for tops in structure.descriptions() for top in tops}
        found = [breach for root in roots for breach in breaches_of(structure, root, performance.notes)]
        found += structure.conflicts
        if wanted and all(level.bars for level in wanted):
            spans = [span_of(structure, level.bars) for level in wanted]
            found = [breach for breach in found if any(start <= breach.onset < end for start, end in spans)]
    return in_score_order(found)


def select(structure: Structure, level: Level, need: Need) -> list[Node]:
    """The objects of a level. A sequence that reaches beyond the chosen bars is cut down to them."""
    nodes = _description(structure, level, need)[1]
    if not level.bars:
        return nodes
    start, end = span_of(structure, level.bars)
    kept = []
    for node in nodes:
        if node.kind != "S":
            kept += [node] if start <= node.start < end else []
        elif parts := [part for part in node.parts if start <= part.start < end]:
            first, last = parts[0], parts[-1]
            kept.append(replace(node, parts=parts, start=first.start, end=last.end, left=first.left, right=last.right))
    if not kept:
        raise NotalogError(f"nothing of the level '{level.name}' starts in bars {level.bars}")
    return kept


def tops_of(structure: Structure, level: Level, preferred: Need) -> Sequence[Node]:
    """The description that holds a level, with the preferred type if there is a choice."""
    try:
        return _description(structure, level, preferred)[0]
    except NotalogError:
        return _description(structure, level, Need())[0]


def span_of(structure: Structure, bars: str | None) -> tuple[Fraction | float, Fraction | float]:
    """The score times that a range of bars covers."""
    if not bars:
        return -float("inf"), float("inf")
    if not structure.bars:
        raise NotalogError("bars cannot be chosen, because no object in this tree is named 'bar'")
    counted = [score.Bar(bar.label, index, index + 1, 1) for index, bar in enumerate(structure.bars)]
    first, stop = bar_range(score.Part("", bars=counted), bars)
    return structure.bars[first].start, structure.bars[stop].start if stop < len(counted) else float("inf")


def _description(structure: Structure, level: Level, need: Need) -> tuple[Sequence[Node], list[Node]]:
    """The first description in which the level is of a suitable type, and the level's objects in it."""
    unsuitable = []
    for tops in structure.descriptions(level.part):
        nodes = [node for top in tops for node in top.outermost(level.name)] if level.name else []
        kinds = sorted({node.kind for node in nodes})
        if len(kinds) > 1:
            raise NotalogError(f"the level '{level.name}' mixes {' and '.join(kinds)} objects; a level has one type")
        if kinds and kinds[0] in need.kinds:
            return tops, nodes
        unsuitable += kinds
    if unsuitable:
        raise NotalogError(f"the level '{level.name}' is {_MEANING[unsuitable[0]]}, but {need.reason}")
    tops = [top for tops in structure.descriptions(level.part) for top in tops]
    names = dict.fromkeys(node.name for top in tops for node in top.walk() if node.name)
    hint = (
        f"the first levels are {', '.join(list(names)[:24])}" if len(names) > 24 else structure.why_missing(level.name)
    )
    raise unknown("level", level.name, names, hint)
