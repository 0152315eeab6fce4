"""V-analysis and DDQ-analysis of every line, after the repairs that make them possible."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from notalog.compiler import FactBase
from notalog.dynamics.chain import Landings, plan_chain
from notalog.dynamics.ddq import Group, group_of
from notalog.dynamics.evaluation import Limit, evaluate
from notalog.dynamics.line import Line
from notalog.dynamics.measures import MEASURE_KINDS, assign_measures, measures_for, plan_measures, read_gamma
from notalog.dynamics.reading import read_lines
from notalog.dynamics.repairs import Refusal, Repair, Repaired, repair_lines
from notalog.errors import NotalogError, naming
from notalog.score import Score, place_of
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import Choice, choose
from notalog.sources import takes_score

# The analyses always run, but the paper lists them in its chains, so naming one is no mistake. Nor is a reading
# of the voices, which comes with the other answers to a score's questions and changes no loudness.
CHOOSABLE_KINDS = ("repair", *MEASURE_KINDS, "analysis", "voice-choice")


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
    """Set if a module cannot apply to the line, which then has no limits and no groups."""
    groups: tuple[Group, ...] = ()
    written_levels: frozenset[int] = frozenset()
    """The times of those levels that stand in the score, and come from no repair."""

    def __repr__(self) -> str:
        found = f"{len(self.repairs)} repairs, {len(self.limits)} limits, {len(self.groups)} groups"
        return f"<Analysis of {self.line.id}: {f'{self.refusal.module} cannot apply' if self.refusal else found}>"

    def layers(self) -> list["Analysis"]:
        """This analysis and those of the inner layers, from the outside in."""
        return [self, *(self.inner.layers() if self.inner else ())]


@takes_score
def analyse(
    score: Score,
    modules: Sequence[str] = (),
    *,
    gamma: Fraction | float | str | None = None,
    defaults: bool = True,
    settings: Settings = DEFAULT_SETTINGS,
) -> list[Analysis]:
    """Repair each line, and find its limits and groups.

    `modules` are repairs, measures and strategies, written as after `--with`: `"reparatInit.norma=f"`,
    `"simile@P2:85-90"`, `"m1"`. Unless `defaults` is false, the default repairs then mend whatever still stands in
    the way. `gamma` serves every group that needs one, and must exceed all their bounds.
    """
    return analyse_with(FactBase(score, settings), modules, gamma=gamma, defaults=defaults)


def analyse_with(
    base: FactBase,
    modules: Sequence[str],
    *,
    gamma: Fraction | float | str | None = None,
    defaults: bool = True,
    landings: Landings | None = None,
) -> list[Analysis]:
    """`analyse` on a score whose lines may already have been read."""
    weight = None if gamma is None else read_gamma(gamma)
    chosen = [choose(text, base.catalogue, *CHOOSABLE_KINDS) for text in modules]
    plan = plan_measures(base, [choice for choice in chosen if choice.module.kind in MEASURE_KINDS])
    repairs = [str(choice) for choice in chosen if choice.module.kind == "repair"]
    chain = plan_chain(base, repairs, defaults=defaults, landings=landings)
    with naming(base.score.path):
        analyses = analyse_repaired(base, repair_lines(base, read_lines(base).lines, chain), plan, weight)
        if weight is not None:
            _check_gamma(base.score, analyses, weight)
    return analyses


def analyse_repaired(
    base: FactBase, states: Sequence[Repaired], plan: Sequence[Choice], gamma: Fraction | None = None
) -> list[Analysis]:
    layers = [layer for state in states if state.refusal is None for layer in state.line.layers()]
    found = evaluate(base, layers, measures_for(base, plan))
    measure = assign_measures(base, plan, {line.id: (line.part.id, found[line.id].shapes) for line in layers})
    written = {line.id: frozenset(line.levels) for line in read_lines(base).lines}

    def of_line(line: Line, repairs: tuple[Repair, ...]) -> Analysis:
        own = found[line.id]
        if own.refusal:
            return Analysis(line, repairs, refusal=own.refusal)
        groups = tuple(group_of(shape, measure[line.id, shape.onset], gamma) for shape in own.shapes)
        inner = of_line(line.inner, ()) if line.inner else None
        return Analysis(line, repairs, tuple(own.limits), inner, None, groups, written.get(line.id, frozenset()))

    return [
        Analysis(state.line, state.repairs, refusal=state.refusal)
        if state.refusal
        else of_line(state.line, state.repairs)
        for state in states
    ]


def _check_gamma(score: Score, analyses: Sequence[Analysis], gamma: Fraction) -> None:
    bounded = [
        (group.gamma_above, group, layer.line)
        for analysis in analyses
        for layer in analysis.layers()
        for group in layer.groups
        if group.gamma_above
    ]
    bound, group, line = max(bounded, key=lambda entry: entry[0]) if bounded else (Fraction(0), None, None)
    if gamma <= bound:
        cause = f"γ (gamma) = {gamma} is out of range: it must be above {bound}"
        if group and line:
            cause += f", the bound of the case {group.case} at {place_of(score, line.part, group.start)}"
        raise NotalogError(cause)
