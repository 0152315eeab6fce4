"""The dynamic sum of all parts, and the aleatoric selections of its hairpins."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from notalog.compiler import FactBase
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.notation import line_as_score
from notalog.dynamics.reading import read_lines
from notalog.dynamics.solving import derive_on_lines, facts_on_lines
from notalog.errors import NotalogError, naming
from notalog.score import Part, Score
from notalog.score.excerpt import excerpt
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import choose, spans
from notalog.solver.solve import Solver
from notalog.sources import takes_score

# Selections with many hairpins come first. A share near the greatest possible can take for ever to decide.
_SEARCH = ("--sign-def=pos", "--solve-limit=200000")


@dataclass(frozen=True)
class DynamicSum:
    """The levels and hairpins of all lines on one."""

    line: Line
    drowned: tuple[tuple[int, str], ...] = field(repr=False)
    """(tick, level) of each level that gave way to a louder one in another line."""
    _base: FactBase = field(repr=False, compare=False)

    @property
    def score(self) -> Score:
        """The sum as a score with a note for each event, which every other function takes."""
        return line_as_score(self._base.score, self.line)

    def playing(self, selection: Iterable[Hairpin]) -> "DynamicSum":
        """The sum with only these hairpins."""
        return replace(self, line=replace(self.line, hairpins=frozenset(selection)))

    def selections(self, module: str = "aleatoric.any", limit: int = 20) -> list[tuple[Hairpin, ...]]:
        """Up to `limit` answer sets of `"aleatoric.any"`, `"aleatoric.maximal"` or `"aleatoric.share=30"`."""
        base = self._base
        choice = choose(module, base.catalogue, "selection")
        if choice.place:
            raise NotalogError(f"{choice.module.name} selects from the whole sum; confine that with --part and --bars")
        rules = base.catalogue.program(choice.module)
        facts = facts_on_lines(base, rules, [self.line]) + choice.parameter_facts(base.lexicon.writable_levels)
        solver = Solver(rules, facts, ["selected/2"], _SEARCH)
        models = [model["selected"] for model in solver.models(limit)] if limit > 0 else []
        if solver.gave_up:
            raise NotalogError(f"the search for {choice} is too long; take fewer bars or parts", base.score.path)
        found = [
            tuple(sorted(Hairpin(start, end, str(kind)) for _, (_, (start, end, kind)) in model)) for model in models
        ]
        return sorted(found, key=lambda selection: (-len(selection), selection))


@takes_score
def dynamic_sum(score: Score, *, place: str | None = None, settings: Settings = DEFAULT_SETTINGS) -> DynamicSum:
    """Project the lines as written onto one. `place` keeps only some parts and bars: `"85-90"`, `"P2:85-90"`."""
    with naming(score.path):
        scopes = spans(score, place)
    if not scopes:
        raise NotalogError("there is no part to project", score.path)
    base = FactBase(score, settings)
    lines = [line.excerpt(*scopes[line.part.id]) for line in read_lines(base).lines if line.part.id in scopes]
    atoms = derive_on_lines(base, ["dynamic-sum"], lines, ["sum_level/2", "sum_hairpin/3", "drowned/2"])
    events = tuple(sorted({time for line in lines for time in line.events}))
    levels = {time: str(level) for time, level in sorted(atoms["sum_level"])}
    hairpins = frozenset(Hairpin(start, end, str(kind)) for start, end, kind in atoms["sum_hairpin"])
    start, end = min(start for start, _ in scopes.values()), max(events[-1], *(end for _, end in scopes.values()))
    part = _empty_part(excerpt(score, start, end, scopes).parts)
    drowned = tuple((time, str(level)) for time, level in sorted(atoms["drowned"]))
    return DynamicSum(Line(part.id, part, events, levels, hairpins), drowned, base)


def _empty_part(parts: Sequence[Part]) -> Part:
    longest = max(parts, key=lambda part: part.end)
    bars = [replace(bar, filled=bar.end - bar.start) for bar in longest.bars]
    return Part("sum", "Dynamic sum", bars=bars, metres=list(longest.metres))
