"""A line cut at its levels into figures, such as `p < > p`. A score has thousands, but few different ones.

Our rules for passages read the order of marks and not their distances, so each figure need be solved only once.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics.chain import plan_chain
from notalog.dynamics.ddq import Shape
from notalog.dynamics.evaluation import Limit, evaluate
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.repairs import Refusal, Repaired, apply_repair, repair_lines
from notalog.dynamics.solving import derive_on_lines
from notalog.solver.chain import Choice
from notalog.solver.modules import Module


class Figure(NamedTuple):
    """Marks whose times are numbered from 0."""

    levels: tuple[str | None, ...]
    hairpins: tuple[tuple[int, int, str], ...]


Placed = tuple[Figure, tuple[int, ...]]
"""A figure with the ticks of its times."""


class Figures:
    """Answers about whole lines, put together from those about their figures."""

    def __init__(self, base: FactBase) -> None:
        self._base = base
        self._cut: dict[Line, list[Placed]] = {}
        self._lines: dict[Figure, Line] = {}
        self._holding: dict[Figure, set[str]] = {}
        self._repaired: dict[tuple[Choice, Figure], Line | Refusal] = {}

    @cached_property
    def _established(self) -> list[str]:
        ours = (module for module in self._base.catalogue.of_kind("repair") if module.subject != "user")
        return sorted({name for module in ours for name in module.establishes})

    def limits(self, lines: Sequence[Line]) -> dict[str, tuple[Limit, ...]]:
        """By line id, after the default repairs. Those are idle on a figure that can be analysed, which most can."""
        base, asked = self._base, [self._lines[figure] for figure in self._among(lines)]
        found = evaluate(base, asked) if asked else {}
        if refused := [each for each in asked if found[each.id].refusal]:
            found |= evaluate(
                base, [state.line for state in repair_lines(base, refused, plan_chain(base, (), landings=()))]
            )
        return {
            line.id: tuple(
                limit._replace(onset=times[limit.onset])
                for figure, times in self._cut[line]
                for limit in found[self._lines[figure].id].limits
            )
            for line in lines
        }

    def having(self, properties: Sequence[str], lines: Sequence[Line]) -> set[Line]:
        """The lines with all these properties, which are among those that our repairs establish."""
        if unseen := [figure for figure in self._among(lines) if figure not in self._holding]:
            asked = [self._lines[figure] for figure in unseen]
            holding = set(derive_on_lines(self._base, self._established, asked, ["property/2"])["property"])
            for figure, line in zip(unseen, asked, strict=True):
                self._holding[figure] = {name for name in self._established if (line.id, name) in holding}
        lacking = {figure for figure, names in self._holding.items() if not names.issuperset(properties)}
        return {line for line in lines if lacking.isdisjoint(figure for figure, _ in self._cut[line])}

    def repaired(self, choice: Choice, lines: Sequence[Line]) -> list[Line | Refusal]:
        """After an unconfined repair that adds neither events nor layers. A line that it leaves alone is kept."""
        fresh = [figure for figure in self._among(lines) if (choice, figure) not in self._repaired]
        states = apply_repair(self._base, [Repaired(self._lines[figure]) for figure in fresh], choice)
        for figure, state in zip(fresh, states, strict=True):
            self._repaired[choice, figure] = state.refusal or state.line
        return [self._joined(choice, line) for line in lines]

    def shapes(self, lines: Sequence[Line], measures: Sequence[Module]) -> dict[Line, list[Shape]]:
        """The groups of analysable lines. Only those of several hairpins have to be measured where they stand."""
        lone = [self._lines[figure] for figure in self._among(lines) if len(figure.hairpins) == 1]
        # What a lone hairpin leads to is the same under every measure.
        found = evaluate(self._base, lone, [self._base.catalogue.get("m1")], limits=False)
        keys = {line: [(line.part.id, line.staff, line.voice, placed) for placed in self._cut[line]] for line in lines}
        shapes: dict[Hashable, list[Shape]] = {}
        several: dict[Hashable, Line] = {}
        owners = {key: line for line in lines for key in keys[line]}
        for key, line in owners.items():
            figure, times = placed = key[-1]
            if len(figure.hairpins) > 1:
                several[key] = _in_place(line, placed, f"group {len(several)}")
            else:
                shapes[key] = [_moved(shape, times, measures) for shape in found[self._lines[figure].id].shapes]
        found = evaluate(self._base, list(several.values()), measures, limits=False)
        shapes |= {key: found[line.id].shapes for key, line in several.items()}
        return {line: [shape for key in keys[line] for shape in shapes[key]] for line in lines}

    def _among(self, lines: Iterable[Line]) -> list[Figure]:
        found: dict[Figure, None] = {}
        for line in lines:
            if line not in self._cut:
                self._cut[line] = list(_figures(line))
            for figure, times in self._cut[line]:
                found[figure] = None
                if figure not in self._lines:
                    numbers = tuple(range(len(times)))
                    self._lines[figure] = _line(line, (figure, numbers), f"figure {len(self._lines)}", numbers)
        return list(found)

    def _joined(self, choice: Choice, line: Line) -> Line | Refusal:
        results = [(self._repaired[choice, figure], times, figure) for figure, times in self._cut[line]]
        if all(result is self._lines[figure] for result, _, figure in results):
            return line
        levels = dict(line.levels)
        hairpins: list[Hairpin] = []
        for result, times, _ in results:
            if isinstance(result, Refusal):
                return result
            levels.update((times[number], level) for number, level in result.levels.items())
            hairpins += (Hairpin(times[start], times[end], kind) for start, end, kind in result.hairpins)
        return replace(line, levels=dict(sorted(levels.items())), hairpins=frozenset(hairpins))


def _figures(line: Line) -> Iterator[Placed]:
    """From a level to the last end of the hairpins under it; and the opening, if that has no level."""
    written = sorted(line.levels)
    first, reached = line.events[0], -1
    hairpins: list[Hairpin] = []
    for hairpin in sorted(line.hairpins):
        index = bisect_right(written, hairpin.start)
        if index and (since := written[index - 1]) > first and since >= reached:
            if hairpins or first not in line.levels:
                yield _placed(line, written, first, hairpins)
            first, hairpins = since, []
        hairpins.append(hairpin)
        reached = max(reached, hairpin.end)
    if hairpins or first not in line.levels:
        yield _placed(line, written, first, hairpins)


def _placed(line: Line, written: list[int], first: int, hairpins: list[Hairpin]) -> Placed:
    ends = {first, *(time for hairpin in hairpins for time in hairpin[:2])}
    times = tuple(sorted(ends.union(written[bisect_left(written, first) : bisect_right(written, max(ends))])))
    numbers = {time: number for number, time in enumerate(times)}
    numbered = tuple((numbers[start], numbers[end], kind) for start, end, kind in hairpins)
    return Figure(tuple(map(line.levels.get, times)), numbered), times


def _in_place(line: Line, placed: Placed, name: str) -> Line:
    times = placed[1]
    events = line.events[bisect_left(line.events, times[0]) : bisect_right(line.events, times[-1])]
    return _line(line, placed, name, events)


def _line(line: Line, placed: Placed, name: str, events: tuple[int, ...]) -> Line:
    figure, times = placed
    levels = {time: level for time, level in zip(times, figure.levels, strict=True) if level}
    hairpins = frozenset(Hairpin(times[start], times[end], kind) for start, end, kind in figure.hairpins)
    return Line(name, line.part, events, levels, hairpins, staff=line.staff, voice=line.voice)


def _moved(shape: Shape, times: tuple[int, ...], measures: Sequence[Module]) -> Shape:
    """The shape of a lone hairpin's figure, at its ticks."""
    names = [measure.name for measure in measures]
    contours, sizes = dict.fromkeys(names, shape.contours["m1"]), dict.fromkeys(names, shape.sizes["m1"])
    hairpins = tuple(Hairpin(times[start], times[end], kind) for start, end, kind in shape.hairpins)
    return Shape(times[0], hairpins, shape.left, shape.target, shape.frame, contours, sizes)
