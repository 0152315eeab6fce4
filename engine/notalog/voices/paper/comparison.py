"""Which strategies fit each staff, where they disagree, and which one the file's own voice numbers follow."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.score import Part
from notalog.solver.modules import Module
from notalog.voices.model import Remark
from notalog.voices.paper.encoding import Encoding
from notalog.voices.paper.passages import around, crowded_passages, depends_on_names
from notalog.voices.paper.positions import Head, Strand
from notalog.voices.paper.properties import places_in
from notalog.voices.paper.solving import REMARKS, batches, remarks_in, solve, strands_of
from notalog.voices.paper.strategy import Strategy, complete, role_of
from notalog.voices.paper.words import conventions

Step = tuple[Head, Head]


class StrategyFit(NamedTuple):
    modules: tuple[str, ...]
    """As for `--with`."""
    objections: tuple[Remark, ...]
    """The parser's errors, or the first place that lacks what the strategy requires."""
    applicable: bool = True
    """False if the staff lacks what it requires; it is then left out of the comparison."""
    steps: int = 0
    """The steps from note to note that it chose among several voices, and that the file's voice numbers can judge."""
    departures: tuple[int, ...] = ()
    """The ticks of each such step that changes the file's voice number."""

    @property
    def fits(self) -> bool:
        return not self.objections


class Disagreement(NamedTuple):
    onset: int
    readings: tuple[tuple[tuple[str, ...], ...], ...]
    """The strategies, grouped by how they continue the voices here."""
    ids: tuple[str, ...]
    """The heads that they continue differently."""


@dataclass(frozen=True)
class StaffStrategies:
    part: Part
    staff: int
    strategies: tuple[StrategyFit, ...]
    disagreements: tuple[Disagreement, ...]

    def __repr__(self) -> str:
        fits = f"{sum(each.fits for each in self.strategies)} of {len(self.strategies)} fit"
        return f"<StaffStrategies {self.part.id} staff {self.staff}: {fits}, {len(self.disagreements)} disagreements>"

    @property
    def followed(self) -> list[StrategyFit]:
        """Those from which the file's voice numbers depart least; none if the file has no numbers to judge by."""
        judged = [each for each in self.strategies if each.steps]
        fewest = min((len(each.departures) for each in judged), default=0)
        return [each for each in judged if len(each.departures) == fewest]


@dataclass
class _Reading:
    """One strand under one strategy."""

    errors: list[Remark] = field(default_factory=list)
    steps: dict[int, set[Step]] = field(default_factory=dict)
    """By the ticks at which they arrive."""
    contested: list[tuple[str, int]] = field(default_factory=list)
    """Where another module of a role might read otherwise."""


_Staff = tuple[str, int]
_Lacks = dict[tuple[_Staff, str], tuple[int, ...]]


def compare_strategies(base: FactBase) -> list[StaffStrategies]:
    """A comparison for each staff that somewhere has several stems at once, or declares several voices."""
    return base.once(compare_strategies, lambda: _compare(base))


def _compare(base: FactBase) -> list[StaffStrategies]:
    names = [tuple(modules) for modules in conventions()["compared"]]
    first, *others = strategies = [complete(base, modules) for modules in names]
    readable, screened = strands_of(base, first)
    strands = [strand for strand in map(crowded_passages, readable) if strand]
    required = list(dict.fromkeys(module for each in strategies for module in _required(base, each)))
    plain, lacks = _read(base, first, strands, required)
    readings = [plain]
    for strategy in others:
        roles = {role_of(module) for module in strategy.modules if module not in first.modules}
        able = [each for each in strands if not any(_lacking(base, strategy, each.layer.key, lacks))]
        readings.append(_reread(base, strategy, able, plain, roles))
    staves: dict[_Staff, list[Strand]] = defaultdict(list)
    refused: dict[_Staff, list[Remark]] = defaultdict(list)
    for strand in strands:
        staves[strand.layer.key].append(strand)
    for strand, remarks in screened.items():
        refused[strand.layer.key] += (remark for remark in remarks if remark.severity == "error")
    results = []
    for key, errors in refused.items():
        if not (own := staves[key]) and not errors:
            continue
        fits, steps = [], {}
        for modules, strategy, reading in zip(names, strategies, readings, strict=True):
            if lacking := tuple(_lacking(base, strategy, key, lacks)):
                fits.append(StrategyFit(modules, lacking, applicable=False))
                continue
            steps[modules] = _merged([reading[strand] for strand in own])
            objections = [*errors, *(error for strand in own for error in reading[strand].errors)]
            fits.append(_fit(modules, objections, steps[modules]))
        results.append(StaffStrategies(base.score.part(key[0]), key[1], tuple(fits), tuple(_disagreements(steps))))
    return results


def _required(base: FactBase, strategy: Strategy) -> list[Module]:
    return [base.catalogue.get(name) for module in strategy.modules for name in module.requires]


def _lacking(base: FactBase, strategy: Strategy, staff: _Staff, lacks: _Lacks) -> Iterator[Remark]:
    for module in _required(base, strategy):
        if times := lacks.get((staff, module.name)):
            yield Remark("error", "requires", times[0], f"it requires {module.title}, which this place breaks")


def _read(
    base: FactBase, strategy: Strategy, strands: Sequence[Strand], required: Sequence[Module] = ()
) -> tuple[dict[Strand, _Reading], _Lacks]:
    readings = {strand: _Reading() for strand in strands}
    lacks: _Lacks = {}
    shown = ["step/3", *REMARKS, *(["contested/2", "broken_by/2"] if required else [])]
    for batch in batches(strands):
        encoding = Encoding(batch)
        atoms = solve(base, strategy, encoding, shown, ["staff-contest", *required])
        for last, head, position in atoms["step"]:
            strand, time = encoding.place(position)
            readings[strand].steps.setdefault(time, set()).add((encoding.head(last), encoding.head(head)))
        for role, position in atoms["contested"]:
            strand, time = encoding.place(position)
            readings[strand].contested.append((role, time))
        for strand, remark in remarks_in(base, encoding, atoms, informative=False):
            readings[strand].errors += [remark] if remark.severity == "error" else []
        lacks |= places_in(encoding, atoms, "broken_by")
    return readings, lacks


def _reread(
    base: FactBase, strategy: Strategy, strands: Sequence[Strand], plain: dict[Strand, _Reading], roles: set[str]
) -> dict[Strand, _Reading]:
    """The strands under another strategy, solved only where it may differ from the first, in these roles."""
    contested = {strand: [time for role, time in plain[strand].contested if role in roles] for strand in strands}
    excerpts = {strand: around(strand, times) for strand, times in contested.items() if times}
    found, _ = _read(base, strategy, [excerpt for excerpt, _ in excerpts.values()])
    readings = dict(plain)
    for strand, (excerpt, onsets) in excerpts.items():
        steps = {time: each for time, each in found[excerpt].steps.items() if time in onsets}
        # Only an error about names can depend on the strategy.
        errors = (found[excerpt] if depends_on_names(strand) else plain[strand]).errors
        readings[strand] = _Reading(errors, plain[strand].steps | steps)
    return readings


def _merged(readings: Sequence[_Reading]) -> dict[int, set[Step]]:
    steps: dict[int, set[Step]] = defaultdict(set)
    for reading in readings:
        for time, each in reading.steps.items():
            steps[time] |= each
    return steps


def _fit(modules: tuple[str, ...], objections: list[Remark], steps: dict[int, set[Step]]) -> StrategyFit:
    judged, departures = 0, []
    for time, each in sorted(steps.items()):
        notes = (step for step in each if not (step[0].is_rest or step[1].is_rest))
        numbers = [(last.symbols[-1].voice, head.symbols[0].voice) for last, head in notes]
        numbers = [pair for pair in numbers if all(pair)]
        # Heads that the file puts all in one voice say nothing about a strategy.
        if len({head.symbols[0].voice for step in each for head in step}) > 1:
            judged += len(numbers)
            departures += [time for before, after in numbers if before != after]
    return StrategyFit(modules, tuple(sorted(objections, key=lambda each: each.onset)), True, judged, tuple(departures))


def _disagreements(steps: dict[tuple[str, ...], dict[int, set[Step]]]) -> Iterator[Disagreement]:
    for time in sorted({time for each in steps.values() for time in each}):
        camps: dict[frozenset[Step], list[tuple[str, ...]]] = defaultdict(list)
        for modules, each in steps.items():
            camps[frozenset(each.get(time, ()))].append(modules)
        if len(camps) > 1:
            disputed = frozenset.union(*camps) - frozenset.intersection(*camps)
            ids = tuple(sorted({head.symbols[0].id for _, head in disputed}))
            yield Disagreement(time, tuple(map(tuple, camps.values())), ids)
