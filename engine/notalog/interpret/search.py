"""Trying the combinations, merging those with one result, and finding where the others part."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics import Group, Line
from notalog.dynamics.comparison import Comparison, Result, Verdict
from notalog.dynamics.wording import describe_passage
from notalog.errors import naming
from notalog.interpret.combinations import chains_of, measure_choices, repair_choices
from notalog.interpret.narrowing import Narrowing
from notalog.score import Score
from notalog.score.places import bar_index
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import spans
from notalog.sources import takes_score

Modules = tuple[str, ...]


@dataclass(frozen=True)
class Interpretation:
    modules: Modules
    """The shortest combination that gives it, ready for `analyse`, `perform` or `--with`."""
    equivalents: tuple[Modules, ...] = field(repr=False)
    """The other combinations with the same result."""
    outcomes: tuple[int, ...] = field(repr=False)
    """For each of the differences, the index of its outcome there. The first interpretation has 0 throughout."""


class Outcome(NamedTuple):
    """One way to read a passage."""

    modules: Modules
    """The shortest combination that gives it."""
    summary: str
    """Such as `p < 1/2 < f > [mf]`: an added level is in brackets, and an open end is its q or `?`."""
    groups: tuple[Group, ...]


@dataclass(frozen=True)
class Difference:
    """A passage of one line that the interpretations read in different ways."""

    line: Line
    start: int
    end: int
    outcomes: tuple[Outcome, ...] = field(repr=False)

    @property
    def bar_indexes(self) -> tuple[int, int]:
        """Of its first and last bar in the part's list."""
        return bar_index(self.line.part, self.start), bar_index(self.line.part, max(self.start, self.end - 1))


class Rejection(NamedTuple):
    modules: Modules
    reason: str


@dataclass(frozen=True)
class Interpretations:
    interpretations: tuple[Interpretation, ...]
    """Those with fewer modules first."""
    differences: tuple[Difference, ...]
    rejected: tuple[Rejection, ...]

    def __repr__(self) -> str:
        found = f"{len(self.interpretations)}, differing in {len(self.differences)} places"
        return f"<Interpretations: {found}; {len(self.rejected)} combinations rejected>"


@takes_score
def interpret(
    score: Score,
    *,
    require: Sequence[str] = (),
    forbid: Sequence[str] = (),
    place: str | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Interpretations:
    """Try every combination of repairs with every measure and strategy.

    After its repairs, each line must have the properties in `require` and none of those in `forbid`; both may name
    modules too. `place` (`"85-90"`, `"P2:85-90"`) confines the modules, and the comparison, to parts and bars.
    """
    return interpretations_of(FactBase(score, settings), require, forbid, place)


def interpretations_of(
    base: FactBase, require: Sequence[str], forbid: Sequence[str], place: str | None
) -> Interpretations:
    score = base.score
    with naming(score.path):
        spans(score, place)
    narrowing = Narrowing(base.catalogue, require, forbid)
    place = place and place.removesuffix(":")
    possible, impossible = chains_of(narrowing.repairs(repair_choices(base.catalogue, place), place), base.catalogue)
    chains = [_names(chain) for chain in possible if narrowing.admits(chain, "repair")]
    weighings = measure_choices(base.catalogue, place)
    measurings = [_names(each) for each in weighings if narrowing.admits(each, "measure", "strategy")]
    rejected = [Rejection(_names(chain), reason) for chain, reason in impossible if narrowing.admits(chain, "repair")]
    if not (chains and measurings):
        return Interpretations((), (), tuple(rejected))
    comparison = Comparison(base, chains, measurings, place, narrowing.properties)
    merged: dict[tuple[tuple[Result, ...], ...], list[Modules]] = {}
    for chain, by_measuring in zip(chains, comparison.verdicts, strict=True):
        if reason := _refusal(comparison.lines, by_measuring[0]):
            rejected.append(Rejection(chain, reason))
            continue
        for measuring, verdicts in zip(measurings, by_measuring, strict=True):
            objections = (
                narrowing.objection(score, line, verdict.properties)
                for line, verdict in zip(comparison.lines, verdicts, strict=True)
                if verdict.properties
            )
            if reason := next(filter(None, objections), None):
                rejected.append(Rejection(chain + measuring, reason))
            else:
                merged.setdefault(tuple(verdict.results for verdict in verdicts), []).append(chain + measuring)
    ordered = sorted(
        ((sorted(names, key=len), results) for results, names in merged.items()), key=lambda each: len(each[0][0])
    )
    differences, columns = _differences(comparison, [(names[0], results) for names, results in ordered])
    rows = zip(*columns, strict=True) if columns else [()] * len(ordered)
    found = (Interpretation(names[0], tuple(names[1:]), row) for (names, _), row in zip(ordered, rows, strict=True))
    return Interpretations(tuple(found), tuple(differences), tuple(rejected))


def _names(choices: Sequence[object]) -> Modules:
    return tuple(map(str, choices))


def _refusal(lines: Sequence[Line], verdicts: Sequence[Verdict]) -> str | None:
    for line, (refusal, *_) in zip(lines, verdicts, strict=True):
        if refusal:
            return f"{refusal.module} cannot apply to {line.label}: {refusal.reason}"
    return None


def _differences(
    comparison: Comparison, found: Sequence[tuple[Modules, tuple[tuple[Result, ...], ...]]]
) -> tuple[list[Difference], list[list[int]]]:
    """The passages with more than one result, and for each the outcome of every interpretation."""
    differences, columns = [], []
    for number, line in enumerate(comparison.lines):
        for results in zip(*(by_line[number] for _, by_line in found), strict=True):
            indexes = {result: index for index, result in enumerate(dict.fromkeys(results))}
            if len(indexes) > 1:
                outcomes = tuple(
                    Outcome(
                        found[results.index(each)][0], describe_passage(line, each.line, each.groups), each.groups[0]
                    )
                    for each in indexes
                )
                differences.append(Difference(line, *_extent(line, list(indexes)), outcomes))
                columns.append(list(map(indexes.__getitem__, results)))
    return differences, columns


def _extent(written: Line, results: Sequence[Result]) -> tuple[int, int]:
    """From the first hairpin or added level to the last hairpin's end, or to the passage's if it has none."""
    added = [time for each in results for time, name in each.line.levels.items() if written.levels.get(time) != name]
    ends = [time for each in results for hairpin in each.line.hairpins for time in hairpin[:2]]
    return min(added + ends), max(ends or results[0].line.events)
