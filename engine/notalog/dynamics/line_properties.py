"""The properties of lines as written, each with the places that decide it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from notalog.compiler import FactBase
from notalog.dynamics.line import Line
from notalog.dynamics.reading import read_lines
from notalog.dynamics.solving import derive_on_lines
from notalog.errors import naming
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import spans
from notalog.solver.modules import Module
from notalog.sources import takes_score


@dataclass(frozen=True)
class LineProperties:
    line: Line
    values: dict[str, bool | int | None]
    """By name; None where a precondition fails."""
    places: dict[str, tuple[int, ...]]
    """By name, the ticks of the places that decide the property, where any do."""

    def __repr__(self) -> str:
        held = (name if value is True else f"{name}={value}" for name, value in self.values.items() if value)
        return f"<LineProperties of {self.line.id}: {', '.join(held)}>"


@takes_score
def properties(
    score: Score, *, place: str | None = None, settings: Settings = DEFAULT_SETTINGS
) -> list[LineProperties]:
    """Every property of every line. `place` confines them to `"85-90"`, `"P2"` or `"P2:85-90"`."""
    base = FactBase(score, settings)
    lines = read_lines(base).lines
    if place:
        with naming(score.path):
            scopes = spans(score, place)
        lines = [line.excerpt(*scopes[line.part.id]) for line in lines if line.part.id in scopes]
    return properties_of(base, lines)


def properties_of(
    base: FactBase,
    lines: Sequence[Line],
    modules: Sequence[Module] | None = None,
    facts: str = "",
    measures: Sequence[Module] = (),
) -> list[LineProperties]:
    """The given properties, or all, together with those that they require. `facts` may choose among the `measures`."""
    wanted = base.catalogue.of_kind("property") if modules is None else modules
    required = [base.catalogue.get(name) for module in wanted for name in module.requires]
    # Those without preconditions come first, which is also the paper's order.
    chosen = sorted(dict.fromkeys([*wanted, *required]), key=lambda module: len(module.requires))
    atoms = derive_on_lines(
        base, ["intensitas", *chosen, *measures], lines, ["property/2", "property_value/3", "witness/3"], facts
    )
    found: dict[tuple[str, str], bool | int] = dict.fromkeys(atoms["property"], True)
    found.update(((line_id, name), value) for line_id, name, value in atoms["property_value"])
    witnesses: dict[tuple[str, str], set[int]] = defaultdict(set)
    for line_id, name, time in atoms["witness"]:
        witnesses[line_id, name].add(time)
    results = []
    for line in lines:
        values = {
            module.name: found.get((line.id, module.name), False)
            if all(found.get((line.id, base.catalogue.get(name).name)) for name in module.requires)
            else None
            for module in chosen
        }
        decided = (name for name, value in values.items() if value is not None and (line.id, name) in witnesses)
        results.append(
            LineProperties(line, values, {name: tuple(sorted(witnesses[line.id, name])) for name in decided})
        )
    return results
