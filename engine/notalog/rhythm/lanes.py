"""From timed things to trees. A lane is one branch of a fork, in which nothing overlaps."""

import heapq
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from notalog.rhythm.division import Pulse, Shape, divide
from notalog.rhythm.events import Sign
from notalog.rhythm.model import BLANK, CONTINUATION, Tree, fork, markup_kinds

Time = int | Fraction


class Item(NamedTuple):
    """A leaf, with its signs around it, and its time in any unit."""

    start: Time
    end: Time
    tree: Tree
    grace: int = 0
    in_tuplet: bool = False


class Cut(NamedTuple):
    """From `time` a lane holds `head`, and then `fill` until the next cut."""

    time: Time
    head: Tree
    fill: Tree
    in_tuplet: bool = False


class Grid(NamedTuple):
    barlines: Sequence[Time]
    """One more than there are bars."""
    pulses: Sequence[Pulse] = ()
    padded: Mapping[int, tuple[Time, Pulse]] = {}
    """For a bar that its metre cannot divide: where its last beat would end, and the pulse up to there."""


def signed(symbol: str, label: str, signs: Iterable[Sign]) -> Tree:
    tree = Tree(symbol, (), label)
    for sign, text in sorted(set(signs), reverse=True):
        tree = Tree(sign, (tree,), text)
    return tree


def lanes_of(items: Iterable[Item]) -> list[list[Cut]]:
    """Things with the same start and end form a chord, and each chord takes the first free lane."""
    chords: dict[tuple[Time, Time], list[Item]] = defaultdict(list)
    graces: dict[Time, dict[int, list[Tree]]] = defaultdict(lambda: defaultdict(list))
    points: dict[Time, list[Tree]] = defaultdict(list)
    for item in items:
        if item.grace:
            graces[item.start][item.grace].append(item.tree)
        elif item.end > item.start:
            chords[item.start, item.end].append(item)
        else:
            lasts = markup_kinds()[item.tree.symbol] == "span"
            points[item.start].append(Tree("o", (item.tree, BLANK)) if lasts else item.tree)
    lanes = _packed(chords)
    if graces:
        lanes[:1] = [_with_ornaments(lanes[0] if lanes else [], graces)]
    if points:
        lanes.append([Cut(time, fork(points[time]), BLANK) for time in sorted(points)])
    return lanes


def _packed(chords: Mapping[tuple[Time, Time], list[Item]]) -> list[list[Cut]]:
    lanes: list[list[Cut]] = []
    busy: list[tuple[Time, int]] = []
    free: list[int] = []
    for (start, end), members in sorted(chords.items()):
        while busy and busy[0][0] <= start:
            heapq.heappush(free, heapq.heappop(busy)[1])
        index = heapq.heappop(free) if free else len(lanes)
        if index == len(lanes):
            lanes.append([])
        elif lanes[index][-1].time == start:
            lanes[index].pop()
        head = fork([member.tree for member in members])
        lanes[index] += [Cut(start, head, CONTINUATION, members[0].in_tuplet), Cut(end, BLANK, BLANK)]
        heapq.heappush(busy, (end, index))
    return lanes


def _with_ornaments(lane: list[Cut], graces: Mapping[Time, Mapping[int, list[Tree]]]) -> list[Cut]:
    cuts = {cut.time: cut for cut in lane}
    result, last = [], Cut(0, BLANK, BLANK)
    for time in sorted(cuts.keys() | graces.keys()):
        last = cuts.get(time) or last._replace(time=time, head=last.fill)
        if run := graces.get(time):
            last = last._replace(head=Tree("o", (*(fork(run[place]) for place in sorted(run)), last.head)))
        result.append(last)
    return result


def cuts_by_bar(lane: Sequence[Cut], barlines: Sequence[Time]) -> Iterator[tuple[int, list[Cut]]]:
    """Each bar that is not blank, with its cuts. The first of them is on the barline."""
    last = Cut(0, BLANK, BLANK)
    index = bar = 0
    while index < len(lane):
        if last.fill is BLANK:
            bar = bisect_right(barlines, lane[index].time) - 1
        if bar >= len(barlines) - 1:
            return
        start, end = barlines[bar], barlines[bar + 1]
        cuts = [] if lane[index].time == start else [last._replace(time=start, head=last.fill)]
        while index < len(lane) and lane[index].time < end:
            cuts.append(last := lane[index])
            index += 1
        if len(cuts) > 1 or cuts[0].head is not BLANK:
            yield bar, cuts
        bar += 1


def bar_trees(lane: Sequence[Cut], grid: Grid) -> dict[int, Tree]:
    """The lane's tree in each bar that is not blank."""
    return {
        bar: bar_tree(cuts, grid.barlines[bar + 1], grid.pulses[bar] if grid.pulses else None)
        for bar, cuts in cuts_by_bar(lane, grid.barlines)
    }


def bar_tree(cuts: Sequence[Cut], end: Time, pulse: Pulse | None) -> Tree:
    offsets = [cut.time - cuts[0].time for cut in cuts[1:]] + [end - cuts[0].time]
    unit = lcm(*(offset.denominator for offset in offsets))
    *points, length = (int(offset * unit) for offset in offsets)
    tuplets = () if pulse is None else tuple(cut.in_tuplet for cut in cuts)
    index = -1

    def filled(shape: Shape, fresh: bool, weight: int) -> Tree:
        nonlocal index
        if shape.parts:
            parts = enumerate(shape.parts)
            return Tree("d", tuple([filled(sub, own if at else fresh, size) for at, (size, own, sub) in parts]))
        index += fresh
        leaf = cuts[index].head if fresh else cuts[index].fill
        return leaf if weight == 1 else leaf._replace(weight=weight)

    return filled(divide(tuple(points), length, pulse, tuplets), True, 1)


def chain(bars: Mapping[int, Tree], span: range) -> Tree:
    """The bars of `span` joined by `b`. One blank stands for all those at the end."""
    stop = min(span.stop, max((bar for bar in bars if bar in span), default=span.start - 1) + 2)
    args = tuple(bars.get(bar, BLANK) for bar in range(span.start, stop))
    return Tree("b", args) if len(args) > 1 else args[0]
