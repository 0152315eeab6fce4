"""Running V-analysis and the measures over repaired lines."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics.ddq import Shape
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.repairs import Refusal, refuse
from notalog.dynamics.solving import derive_on_lines
from notalog.errors import NotalogError
from notalog.limits import MAX_TICKS
from notalog.score import place_of
from notalog.solver.modules import Module
from notalog.solver.terms import Atoms, Name, Term

_OF_LIMITS = ["limit/4", "subito/2", "property/2"]
_OF_GROUPS = ["in_group/5", "group_target/3", "group_case/5", "size/4"]


class Limit(NamedTuple):
    """A hairpin ends strictly between two levels. `bottom` and `top` are no limit."""

    onset: int
    low: str
    high: str
    subito: bool
    """Whether a level is written there that the hairpin cannot lead to."""


@dataclass
class Evaluation:
    limits: list[Limit] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    refusal: Refusal | None = None


def evaluate(
    base: FactBase, lines: Sequence[Line], measures: Sequence[Module] = (), *, limits: bool = True
) -> dict[str, Evaluation]:
    """By line id. Without measures the groups are left out, and cost nothing."""
    modules: list[Module | str] = ["evalV" if limits else "hairpin-targets", *["evalDdq"] * bool(measures), *measures]
    shown = ["analysable/1", *_OF_LIMITS * limits, *_OF_GROUPS * bool(measures)]
    atoms = derive_on_lines(base, modules, lines, shown)
    sudden, holding, analysable = set(atoms["subito"]), set(atoms["property"]), set(atoms["analysable"])
    results = {line.id: Evaluation() for line in lines}
    for line in (line for line in lines if (line.id,) not in analysable):
        if lacking := [name for name in base.catalogue.get("evalV").requires if (line.id, name) not in holding]:
            results[line.id].refusal = refuse(base, "evalV", line, Term("lacks", (Name(lacking[0]),)))
    for line_id, time, low, high in sorted(atoms["limit"]):
        results[line_id].limits.append(Limit(time, str(low), str(high), (line_id, time) in sudden))
    for line_id, shape in _shapes(base, {line.id: line for line in lines}, measures, atoms):
        results[line_id].shapes.append(shape)
    return results


def _shapes(
    base: FactBase, lines: dict[str, Line], measures: Sequence[Module], atoms: Atoms
) -> list[tuple[str, Shape]]:
    members: dict[tuple[str, int], list[Hairpin]] = defaultdict(list)
    for line_id, onset, start, end, kind in sorted(atoms["in_group"]):
        members[line_id, onset].append(Hairpin(start, end, str(kind)))
    targets = {(line_id, onset): str(level) for line_id, onset, level in atoms["group_target"]}
    cases = {row[:3]: row[3:] for row in atoms["group_case"]}
    sizes: dict[tuple[str, str, int], list[object]] = defaultdict(list)
    for name, line_id, start, size in atoms["size"]:
        sizes[name, line_id, start].append(size)
    shapes = []
    for (line_id, onset), hairpins in members.items():
        line = lines[line_id]
        sized = {each.name: _sizes(base, each, line, hairpins, sizes) for each in measures}
        contours = {name: str(cases[line_id, onset, name][1]) for name in sized}
        frame = str(cases[line_id, onset, measures[0].name][0])
        target = targets.get((line_id, onset))
        shapes.append((line_id, Shape(onset, tuple(hairpins), line.levels[onset], target, frame, contours, sized)))
    return shapes


def _sizes(
    base: FactBase,
    measure: Module,
    line: Line,
    hairpins: list[Hairpin],
    derived: dict[tuple[str, str, int], list[object]],
) -> tuple[Fraction, ...]:
    sizes = []
    for hairpin in hairpins:
        match derived[measure.name, line.id, hairpin.start]:
            case [int(size)] if size > 0:
                sizes.append(size)
            case _:
                cause = (
                    f'derive exactly one size("{measure.name}", Line, Start, Size), a whole number above 0, for each '
                    f"hairpin; this fails at {place_of(base.score, line.part, hairpin.start)}"
                )
                raise NotalogError(cause, measure.source.path)
    if sum(sizes) > MAX_TICKS:
        raise NotalogError(f"the sizes in one group add up to more than the limit of {MAX_TICKS}", measure.source.path)
    unit = base.score.resolution if measure.details.get("unit") == "ticks" else 1
    return tuple(Fraction(size, unit) for size in sizes)
