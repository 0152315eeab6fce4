"""V-analysis of every line, after the repairs that make it possible."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics.line import Line
from notalog.dynamics.reading import read_lines
from notalog.dynamics.repairs import Refusal, Repair, Repaired, plan_chain, refuse, repair_lines
from notalog.dynamics.solving import derive_on_lines
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.terms import Name, Term


class Limit(NamedTuple):
    """A hairpin ends strictly between two levels. `bottom` and `top` are no limit."""

    onset: int
    low: str
    high: str
    subito: bool
    """Whether a level is written there that the hairpin cannot lead to."""


@dataclass(frozen=True)
class Analysis:
    """What follows for one line."""

    line: Line
    """The line after its repairs."""
    repairs: tuple[Repair, ...] = ()
    limits: tuple[Limit, ...] = ()
    inner: "Analysis | None" = None
    """The analysis of the hairpins that ride on this line's."""
    refusal: Refusal | None = None
    """Set if a module cannot apply to the line, which then has no limits."""

    def layers(self) -> list["Analysis"]:
        """This analysis and those of the inner layers, from the outside in."""
        return [self, *(self.inner.layers() if self.inner else ())]


def analyse(
    score: Score, modules: Sequence[str] = (), *, defaults: bool = True, settings: Settings = DEFAULT_SETTINGS
) -> list[Analysis]:
    """Repair each line and find its limits.

    `modules` are written as after `--with`: `"secaFurcas"`, `"reparatInit.norma=f"`, `"simile@P2:85-90"`.
    Unless `defaults` is false, the default repairs then mend whatever still stands in the way.
    """
    base = FactBase(score, settings)
    return analyse_repaired(
        base, repair_lines(base, read_lines(base).lines, plan_chain(base, modules, defaults=defaults))
    )


def default_analysis(base: FactBase) -> list[Analysis]:
    def compute() -> list[Analysis]:
        return analyse_repaired(base, repair_lines(base, read_lines(base).lines, plan_chain(base, ())))

    return base.once(default_analysis, compute)


def analyse_repaired(base: FactBase, states: Sequence[Repaired]) -> list[Analysis]:
    layers = [layer for state in states if state.refusal is None for layer in state.line.layers()]
    atoms = derive_on_lines(base, ["evalV"], layers, ["limit/4", "subito/2", "property/2"])
    sudden, holding = set(atoms["subito"]), set(atoms["property"])
    limits: dict[str, list[Limit]] = defaultdict(list)
    for line_id, time, low, high in sorted(atoms["limit"]):
        limits[line_id].append(Limit(time, str(low), str(high), (line_id, time) in sudden))

    def of_line(line: Line, repairs: tuple[Repair, ...]) -> Analysis:
        for needed in base.catalogue.get("evalV").requires:
            if (line.id, needed) not in holding:
                return Analysis(line, repairs, refusal=refuse(base, "evalV", line, Term("lacks", (Name(needed),))))
        return Analysis(line, repairs, tuple(limits[line.id]), of_line(line.inner, ()) if line.inner else None)

    return [
        Analysis(state.line, state.repairs, refusal=state.refusal)
        if state.refusal
        else of_line(state.line, state.repairs)
        for state in states
    ]
