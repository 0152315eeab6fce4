"""Many chains of repairs over the same lines. Each different passage meets each module once.

A passage runs from one written level to the next that no hairpin passes over. A module that says `sees = "passage"`
does the same to it wherever it stands, so chains that differ elsewhere share the work.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from notalog.compiler import FactBase
from notalog.dynamics.figures import Figures
from notalog.dynamics.line import Line
from notalog.dynamics.repairs import Refusal, Repaired, apply_repair
from notalog.solver.chain import Choice

Span = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Version:
    """A line as a chain leaves it. Equal versions, and equal passages, are one object."""

    written: Line
    passages: tuple[Line, ...]
    refusal: Refusal | None = None


def sees_passage(choice: Choice) -> bool:
    return choice.module.details.get("sees") == "passage"


class Versions:
    """`by_chain[chain][line]` is what each chain makes of each line, and `spans[line]` where its passages lie."""

    def __init__(
        self, base: FactBase, lines: Sequence[Line], chains: Sequence[Sequence[Choice]], scopes: dict[str, Span]
    ) -> None:
        self._base = base
        self._lines: dict[Hashable, Line] = {}
        self._owners: dict[Line, str] = {}
        self._versions: dict[Hashable, Version] = {}
        self._applied: dict[Choice, dict[Line, Line | Refusal]] = defaultdict(dict)
        self.figures = Figures(base)
        cuts = [max((at + 1 for at, step in enumerate(chain) if not sees_passage(step)), default=0) for chain in chains]
        written = [self._version(line, [self._known(line.id, line)]) for line in lines]
        rows = self._run([written] * len(chains), [chain[:cut] for chain, cut in zip(chains, cuts, strict=True)])
        self.spans: list[list[Span]] = []
        sliced: dict[Version, Version] = {}
        for line, column in zip(lines, zip(*rows, strict=True), strict=True):
            applying = [version for version in dict.fromkeys(column) if not version.refusal]
            spans = _spans(line, [version.passages[0] for version in applying], scopes[line.part.id])
            self.spans.append(spans)
            for version in applying:
                pieces = (self._known(line.id, piece) for piece in _pieces(version.passages[0], spans))
                sliced[version] = self._version(line, pieces)
        rows = [[sliced.get(version, version) for version in row] for row in rows]
        self.by_chain = self._run(rows, [chain[cut:] for chain, cut in zip(chains, cuts, strict=True)])

    def _run(self, rows: list[list[Version]], chains: Sequence[Sequence[Choice]]) -> list[list[Version]]:
        rows = list(rows)
        for step in range(max(map(len, chains))):
            due: dict[Choice, list[int]] = defaultdict(list)
            for index, chain in enumerate(chains):
                if step < len(chain):
                    due[chain[step]].append(index)
            for choice, indexes in due.items():
                after = self._apply(choice, dict.fromkeys(version for index in indexes for version in rows[index]))
                for index in indexes:
                    rows[index] = [after.get(version, version) for version in rows[index]]
        return rows

    def _apply(self, choice: Choice, versions: Iterable[Version]) -> dict[Version, Version]:
        applying = [version for version in versions if not version.refusal]
        known = self._applied[choice]
        fresh = list(dict.fromkeys(each for version in applying for each in version.passages if each not in known))
        for before, after in self._repaired(choice, fresh).items():
            known[before] = (
                after if isinstance(after, Refusal) or after is before else self._known(self._owners[before], after)
            )
        return {
            version: self._version(version.written, map(known.__getitem__, version.passages)) for version in applying
        }

    def _repaired(self, choice: Choice, lines: Sequence[Line]) -> dict[Line, Line | Refusal]:
        module, ours = choice.module, choice.module.subject != "user"
        if ours and sees_passage(choice) and not (module.establishes or choice.place):
            return dict(zip(lines, self.figures.repaired(choice, lines), strict=True))
        # Our repairs leave alone a line that has what they establish.
        idle = self.figures.having(module.establishes, lines) if ours and module.establishes else set()
        busy = [line for line in lines if line not in idle]
        states = apply_repair(self._base, list(map(Repaired, busy)), choice)
        repaired = {line: state.refusal or state.line for line, state in zip(busy, states, strict=True)}
        return {line: repaired.get(line, line) for line in lines}

    def _version(self, written: Line, results: Iterable[Line | Refusal]) -> Version:
        given = tuple(results)
        if (written, given) not in self._versions:
            refusal = next((each for each in given if isinstance(each, Refusal)), None)
            passages = () if refusal else tuple(each for each in given if isinstance(each, Line))
            self._versions[written, given] = Version(written, passages, refusal)
        return self._versions[written, given]

    def _known(self, owner: str, line: Line) -> Line:
        marks = tuple((tuple(layer.levels.items()), layer.hairpins) for layer in line.layers())
        key = (owner, line.events[0], line.events[-1], marks)
        if key not in self._lines:
            self._lines[key] = _renamed(line, f"{owner}#{len(self._lines)}")
            self._owners[self._lines[key]] = owner
        return self._lines[key]


def joined(version: Version) -> Line:
    """The outer layer of a version's passages, with the written levels between them, as one line."""
    written, passages = version.written, version.passages
    levels = {**written.levels, **{time: level for each in passages for time, level in each.levels.items()}}
    # An opening that lies outside the place compared has no level, and is left out.
    first = min(levels, default=0)
    events = set(written.events).union(*(each.events for each in passages))
    return replace(
        written,
        events=tuple(sorted(time for time in events if time >= first)),
        levels=dict(sorted(levels.items())),
        hairpins=frozenset(hairpin for each in passages for hairpin in each.hairpins),
    )


def _renamed(line: Line, name: str) -> Line:
    return replace(line, id=name, inner=_renamed(line.inner, f"{name}^") if line.inner else None)


def _spans(written: Line, variants: Sequence[Line], scope: Span) -> list[Span]:
    """The passages within the scope about which there is anything to decide."""
    hairpins = sorted({hairpin for line in variants for hairpin in line.hairpins})
    starts, reaches = [hairpin.start for hairpin in hairpins], list(accumulate((each.end for each in hairpins), max))
    first, stop = min((line.events[0] for line in variants), default=0), max(written.part.end, *reaches, 0) + 1
    layered = any(line.inner for line in variants)
    cuts = (time for time in written.levels if not (index := bisect_left(starts, time)) or reaches[index - 1] <= time)
    changed = {time for line in variants for time, level in line.levels.items() if written.levels.get(time) != level}
    busy = sorted({written.events[0], *starts, *changed})
    return [
        (start, end)
        for start, end in pairwise(sorted({first, stop, *(() if layered else cuts)}))
        if bisect_left(busy, start) < bisect_left(busy, end) and start < scope[1] and end > scope[0]
    ]


def _pieces(line: Line, spans: Sequence[Span]) -> Iterable[Line]:
    """Each keeps the level at its end, which may be a target."""
    hairpins, times = sorted(line.hairpins), sorted(line.levels)
    for start, end in spans:
        yield replace(
            line,
            events=line.events[bisect_left(line.events, start) : bisect_right(line.events, end)],
            levels={time: line.levels[time] for time in times[bisect_left(times, start) : bisect_right(times, end)]},
            hairpins=frozenset(hairpins[bisect_left(hairpins, (start,)) : bisect_left(hairpins, (end,))]),
        )
