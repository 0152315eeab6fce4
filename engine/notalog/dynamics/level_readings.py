"""Readings: a level of the scale for every open hairpin end. The rules say what may follow what; this counts."""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import log10, prod
from typing import Any, NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics.analysis import Analysis, analyse_with
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.pins import place_pins
from notalog.dynamics.solving import derive_on_lines, facts_on_lines
from notalog.errors import naming
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import spans
from notalog.solver.solve import Solver
from notalog.solver.terms import Atoms, Name, Term, fact
from notalog.sources import takes_score

_SHOWN = ["option/3", "leads/3", "clash/3", "run_link/5", "fixed/3"]

Reading = dict[int, str]
"""The level at each open hairpin end, by its time."""


class Clash(NamedTuple):
    """Hairpins of one direction for which the scale has no room. A level is None for the edge of the scale."""

    hairpins: tuple[Hairpin, ...]
    left: str | None
    right: str | None


class _Step(NamedTuple):
    end: int
    kind: str
    ways: dict[str, int]
    """For each level that this end can take, in how many ways the group leads up to it."""


@dataclass(frozen=True)
class Readings:
    """All readings of one line, without listing them."""

    analysis: Analysis
    count: int
    options: dict[int, tuple[str, ...]]
    """For each open end, the levels that it has in some reading of its group. A single one holds in all."""
    clashes: tuple[Clash, ...]
    pins: dict[int, str]
    _base: FactBase = field(repr=False, compare=False)
    _groups: list[list[_Step]] = field(repr=False)
    _leads: frozenset[tuple[Any, ...]] = field(repr=False)

    def __repr__(self) -> str:
        # Python refuses to print a count of more than 4,300 digits.
        count = f"{self.count:,}" if self.count < 10**15 else f"about 1e{log10(self.count):.0f}"
        return f"<Readings of {self.analysis.line.id}: {count}, for {len(self.options)} open ends>"

    def first(self, limit: int) -> list[Reading]:
        """Up to `limit` readings: answer sets of the module `level-readings`."""
        if not self.count or limit < 1:
            return []
        line, ranks = self.analysis.line, self._base.lexicon.ranks
        rules = self._base.catalogue.program("level-readings")
        wanted = "".join(fact("wanted", line.id, step.end) for steps in self._groups for step in steps)
        facts = facts_on_lines(self._base, rules, [line]) + wanted + _pin_facts(line, self.pins)
        models = Solver(rules, facts, ["played/3"]).models(limit)
        found = [{end: str(level) for _, end, level in sorted(model["played"])} for model in models]
        return sorted(found, key=lambda reading: [ranks[level] for level in reading.values()])

    def sample(self, size: int, seed: int = 0) -> list[Reading]:
        """`size` readings, each drawn from all of them with equal chance."""
        generator = random.Random(seed)
        return [dict(sorted(self._draw(generator))) for _ in range(size if self.count else 0)]

    def _draw(self, generator: random.Random) -> Iterator[tuple[int, str]]:
        for steps in self._groups:
            later: tuple[str, str] | None = None
            for end, kind, ways in reversed(steps):
                fitting = [level for level in ways if not later or (later[0], level, later[1]) in self._leads]
                total = sum(ways[level] for level in fitting)
                [level] = generator.choices(fitting, [float(Fraction(ways[level], total)) for level in fitting])
                later = kind, level
                if end in self.options:
                    yield end, level


@takes_score
def readings(
    score: Score,
    modules: Sequence[str] = (),
    *,
    pins: Sequence[str] = (),
    place: str | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> list[Readings]:
    """The readings of each line after `modules`, or of the groups that reach into `place`.

    A pin such as `"mf@12"`, `"mf@P2:12"` or `"mf@12/3"` (bar 12, beat 3) fixes the level of an open hairpin end.
    """
    base = FactBase(score, settings)
    return readings_of(base, analyse_with(base, modules), pins, place)


def readings_of(
    base: FactBase, analyses: Sequence[Analysis], pins: Sequence[str] = (), place: str | None = None
) -> list[Readings]:
    with naming(base.score.path):
        scopes = spans(base.score, place)
        analyses = [analysis for analysis in analyses if analysis.line.part.id in scopes]
        pinned = place_pins(base, analyses, pins)
    lines = [analysis.line for analysis in analyses if not analysis.refusal]
    facts = "".join(_pin_facts(line, pinned[line.id]) for line in lines)
    atoms = derive_on_lines(base, ["reading-options"], lines, _SHOWN, facts)
    leads = frozenset(atoms["leads"])
    ranks = base.lexicon.ranks
    options: dict[tuple[str, object], list[str]] = defaultdict(list)
    for line_id, point, level in sorted(atoms["option"], key=lambda row: ranks[row[2]]):
        options[line_id, point].append(str(level))
    clashes = _clashes(atoms, lines)
    results = []
    for analysis in analyses:
        line = analysis.line
        start, end = scopes[line.part.id]
        groups = []
        for group in (group for group in analysis.groups if group.start < end and group.end > start):
            steps, ways = [], {group.left: 1}
            for _, stop, kind in group.hairpins:
                ways = {
                    level: sum(count for before, count in ways.items() if (kind, before, level) in leads)
                    for level in options[line.id, stop]
                }
                steps.append(_Step(stop, kind, ways))
            groups.append(steps)
        ends = {step.end for steps in groups for step in steps}
        count = 0 if analysis.refusal else prod(sum(steps[-1].ways.values()) for steps in groups)
        open_ends = {
            limit.onset: tuple(options[line.id, limit.onset]) for limit in analysis.limits if limit.onset in ends
        }
        own = tuple(sorted(clash for clash in clashes[line.id] if clash.hairpins[0].end in ends))
        results.append(Readings(analysis, count, open_ends, own, pinned[line.id], base, groups, leads))
    return results


def _pin_facts(line: Line, pins: dict[int, str]) -> str:
    return "".join(fact("pin", line.id, end, Name(level)) for end, level in pins.items())


def _clashes(atoms: Atoms, lines: Sequence[Line]) -> dict[str, list[Clash]]:
    fixed = {(line_id, point): str(level) for line_id, point, level in atoms["fixed"]}
    ending = {(line.id, hairpin.end): hairpin for line in lines for hairpin in line.hairpins}
    runs: dict[tuple[str, int | Term], list[Hairpin]] = defaultdict(list)
    for line_id, first, _, end, _ in atoms["run_link"]:
        runs[line_id, first].append(ending[line_id, end])
    found = defaultdict(list)
    for line_id, first, last in atoms["clash"]:
        hairpins = tuple(sorted(runs[line_id, first]))
        found[line_id].append(Clash(hairpins, fixed.get((line_id, first)), fixed.get((line_id, last))))
    return found
