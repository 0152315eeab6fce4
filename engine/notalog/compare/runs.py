"""Gathering neighbouring differences into the runs that the rules allow."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from notalog.compare.items import Item
from notalog.compare.lines import Line
from notalog.compare.stating import Statement
from notalog.solver.terms import Atoms

# A shorter run of marks or notes is given bar by bar, so that each bar is named.
_LEAST_BARS = 3


@dataclass
class Entry:
    line: Line
    kind: str
    message: object
    items: list[Item]
    """In time order."""
    marked: list[Item]
    """These and their partners, and whatever goes with them."""
    heads: list[Item]
    """What those hang on, in both versions."""
    at_end: bool = False


def entries(statement: Statement, atoms: Atoms) -> Iterator[Entry]:
    single: dict[tuple[int, str], list[object]] = defaultdict(list)
    for x, kind, message in atoms["difference"]:
        single[x, kind].append(message)
    along: dict[int, list[int]] = defaultdict(list)
    for x, y in atoms["with"]:
        along[x].append(y)
    at_end = {x for (x,) in atoms["at_end"]}

    def entry(numbers: list[int], kind: str, message: object) -> Entry:
        line = statement.items[numbers[0]][0]
        partner = statement.pairings[line].partner
        marked = [statement.items[y][1] for x in numbers for y in (x, *along[x])]
        marked += [partner[item] for item in marked if item in partner]
        heads = [head for item in marked for head in (*item.on, item.to) if head]
        heads += [partner[head] for head in heads if head in partner]
        return Entry(line, kind, message, [statement.items[x][1] for x in numbers], marked, heads, numbers[0] in at_end)

    groups: dict[tuple[int, Line, int, str, object], list[int]] = defaultdict(list)
    for x, kind, least, message in sorted(atoms["run"], key=lambda run: (-run[2], run[0])):
        line, item = statement.items[x]
        groups[least, line, item.staff, kind, message].append(x)
    for (least, line, _, kind, message), members in groups.items():
        items = {statement.items[x][1]: x for x in members if (x, kind) in single}
        for run in _neighbours(line, sorted(items, key=lambda item: (item.time, item.side, item.pitch))):
            if len(run) >= least:
                yield entry([items[item] for item in run], kind, message)
                for item in run:
                    del single[items[item], kind]
    for (x, kind), messages in sorted(single.items()):
        yield from (entry([x], kind, message) for message in messages)


def _neighbours(line: Line, items: list[Item]) -> Iterator[list[Item]]:
    runs: list[list[Item]] = []
    moments: dict[tuple[int, int, str], list[int]] = {}

    def between(first: Item, second: Item) -> bool:
        """Whether one of their like stands between them; for signs on single notes, any note."""
        family = "note" if first.on and first.end is None else first.family
        for index in {first.passage, second.passage}:
            if (key := (index, first.side, family)) not in moments:
                here = line.passages[index].items(first.side)
                moments[key] = sorted(each.time for each in here if (each.family, each.staff) == (family, first.staff))
            times = moments[key]
            if bisect_right(times, first.time) < bisect_right(times, second.time - 1):
                return True
        return False

    for item in items:
        if runs and item.passage - runs[-1][-1].passage <= 1 and not between(runs[-1][-1], item):
            runs[-1].append(item)
        else:
            runs.append([item])
    for run in runs:
        if run[0].family == "bar" or run[-1].passage - run[0].passage + 1 >= _LEAST_BARS:
            yield run
        else:
            yield from (list(bar) for _, bar in groupby(run, key=lambda item: item.passage))
