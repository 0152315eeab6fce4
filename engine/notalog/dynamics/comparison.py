"""What every chain of repairs, under every way of measuring, makes of each passage."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.compiler.factbase import read_by
from notalog.dynamics.chain import plan_chain
from notalog.dynamics.ddq import Group, Shape, group_of
from notalog.dynamics.line import Line
from notalog.dynamics.line_properties import LineProperties, properties_of
from notalog.dynamics.measures import assign_measures, default_measure, measures_for, plan_measures
from notalog.dynamics.passages import Span, Version, Versions, joined
from notalog.dynamics.reading import read_lines
from notalog.dynamics.repairs import Refusal
from notalog.solver.chain import choose, spans
from notalog.solver.modules import Module
from notalog.solver.terms import fact


@dataclass(frozen=True, eq=False)
class Result:
    """One passage after its repairs. Results that mean the same are one object."""

    line: Line
    groups: tuple[tuple[Group, ...], ...]
    """Those of each layer; left out where no combination could make a difference."""


class Verdict(NamedTuple):
    """What one combination makes of one line."""

    refusal: Refusal | None
    results: tuple[Result, ...] = ()
    """One for each of the line's passages."""
    properties: LineProperties | None = None


class Comparison:
    """`verdicts[chain][measuring][line]`, for the `lines` in a place. `spans[line]` says where the passages lie."""

    def __init__(
        self,
        base: FactBase,
        chains: Sequence[Sequence[str]],
        measurings: Sequence[Sequence[str]],
        place: str | None = None,
        asked: Sequence[Module] = (),
    ) -> None:
        self._base = base
        scopes = spans(base.score, place)
        self.lines = [line for line in read_lines(base).lines if line.part.id in scopes]
        versions = Versions(base, self.lines, [plan_chain(base, chain) for chain in chains], scopes)
        self.spans: list[list[Span]] = versions.spans
        distinct = list(dict.fromkeys(version for row in versions.by_chain for version in row))
        plans = [plan_measures(base, [choose(text, base.catalogue) for text in each]) for each in measurings]
        contested = _contested(distinct)
        layers = [layer for passage in contested for layer in passage.layers()]
        found = versions.figures.shapes(layers, measures_for(base, [choice for plan in plans for choice in plan]))
        self._shapes: dict[Line, list[list[Shape]]] = {each: [] for version in distinct for each in version.passages}
        self._shapes |= {passage: [found[layer] for layer in passage.layers()] for passage in contested}
        # Only where a group has several hairpins does the measure matter.
        self._weighed = {passage: _weighed(shapes) for passage, shapes in self._shapes.items()}
        self._results: dict[Hashable, Result] = {}
        self._meanings: dict[Hashable, Result] = {}
        self._groups: dict[tuple[Shape, str], tuple[Group, Hashable]] = {}
        weighed = self._layers_to_weigh(distinct)
        verdicts, assigned = [], []
        for plan in plans:
            assigned.append(assign_measures(base, plan, weighed))
            verdicts.append({each: self._verdict(each, number, assigned[-1]) for number, each in enumerate(distinct)})
        if asked:
            self._add_properties(asked, verdicts, assigned)
        self.verdicts = [[[each[version] for version in row] for each in verdicts] for row in versions.by_chain]

    def _layers_to_weigh(self, versions: Sequence[Version]) -> dict[str, tuple[str, list[Shape]]]:
        layers: dict[str, tuple[str, list[Shape]]] = {}
        for number, version in enumerate(versions):
            for depth, shape in (entry for passage in version.passages for entry in self._weighed[passage]):
                layers.setdefault(f"{number}^{depth}", (version.written.part.id, []))[1].append(shape)
        return layers

    def _verdict(self, version: Version, number: int, assigned: dict[tuple[str, int], str]) -> Verdict:
        results = []
        for passage in version.passages:
            weighed = self._weighed[passage]
            names = tuple(assigned[f"{number}^{depth}", shape.onset] for depth, shape in weighed) if weighed else ()
            if (passage, names) not in self._results:
                measures = {shape: name for (_, shape), name in zip(weighed, names, strict=True)}
                self._results[passage, names] = self._result(version.written, passage, measures)
            results.append(self._results[passage, names])
        return Verdict(version.refusal, tuple(results))

    def _result(self, written: Line, passage: Line, measures: dict[Shape, str]) -> Result:
        usual = default_measure()
        layers = [[self._group(shape, measures.get(shape, usual)) for shape in each] for each in self._shapes[passage]]
        meaning = (
            written,
            passage.events[0],
            tuple(passage.levels.items()),
            tuple(tuple(key for _, key in each) for each in layers),
        )
        groups = tuple(tuple(group for group, _ in each) for each in layers)
        return self._meanings.setdefault(meaning, Result(passage, groups))

    def _group(self, shape: Shape, measure: str) -> tuple[Group, Hashable]:
        """The group and what it means: between equal levels, only the proportions of q do."""
        if (shape, measure) not in self._groups:
            group = group_of(shape, measure)
            unit = max(map(abs, group.q)) if group.left == group.right else 1
            quotients = tuple((q / unit).as_integer_ratio() for q in group.q)
            self._groups[shape, measure] = group, (group.hairpins, group.right, quotients)
        return self._groups[shape, measure]

    def _add_properties(
        self,
        asked: Sequence[Module],
        verdicts: list[dict[Version, Verdict]],
        assigned: list[dict[tuple[str, int], str]],
    ) -> None:
        by_measure = "measured_by/3" in read_by(self._base.catalogue.program(*asked))
        cases: dict[tuple[Version, tuple[tuple[int, str], ...]], list[int]] = defaultdict(list)
        for plan, measures in enumerate(assigned):
            for number, version in enumerate(verdicts[plan]):
                weighed = (entry for passage in version.passages for entry in self._weighed[passage] if by_measure)
                chosen = tuple(
                    (each.onset, measures[f"{number}^0", each.onset]) for depth, each in weighed if not depth
                )
                if not version.refusal:
                    cases[version, chosen].append(plan)
        every = self._base.catalogue.of_kind("measure") if by_measure else []
        # One at a time, so that memory does not grow with the number of combinations.
        for (version, chosen), plans in cases.items():
            line = joined(version)
            facts = "".join(fact("measured_by", line.id, onset, name) for onset, name in chosen)
            [found] = properties_of(self._base, [line], asked, facts, every)
            for plan in plans:
                verdicts[plan][version] = verdicts[plan][version]._replace(properties=found)


def _contested(versions: Sequence[Version]) -> list[Line]:
    """The passages that can come out in more than one way: most have one hairpin, which no repair touches."""
    rivals: dict[tuple[Line, int], dict[Line, None]] = defaultdict(dict)
    for version in versions:
        for index, passage in enumerate(version.passages):
            rivals[version.written, index][passage] = None
    return [
        passage
        for passages in rivals.values()
        for passage in passages
        if len(passages) > 1 or len(passage.hairpins) > 1 or passage.inner
    ]


def _weighed(layers: list[list[Shape]]) -> list[tuple[int, Shape]]:
    return [(depth, shape) for depth, shapes in enumerate(layers) for shape in shapes if len(shape.hairpins) > 1]
