"""What a tree means: its timed events."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.rhythm.model import Tree, markup_kinds

Sign = tuple[str, str]

FINEST_GRID = 2**31


class Event(NamedTuple):
    """A note, rest or markup with its time. `C` is the remainder of something that began before the tree."""

    start: Fraction
    end: Fraction
    symbol: str
    label: str = ""
    signs: tuple[Sign, ...] = ()
    """The symbols and labels of the markups that belong to it."""
    grace: int = 0
    """Its place in a run of ornaments, from 1."""
    part: str = ""


def timed_events(tree: Tree, *, in_wholes: bool = False) -> list[Event]:
    """The events in time order. Times are in bars, or in whole notes by the tree's `LENGTH` markups."""
    walk = _Walk()
    before = walk.begin(Event(Fraction(0), Fraction(0), "C"))
    walk.visit(tree, 0, bar_count(tree), 1, before, _Context())
    for held in reversed(walk.held):
        for branch in held.branches:
            branch.end = max(branch.end, held.end)
    kept = (held for held in walk.held if held is not before or held.end)
    events = [held.event._replace(end=held.end) for held in kept if held.event]
    if any(max(event.start.denominator, event.end.denominator) > FINEST_GRID for event in events):
        raise NotalogError(f"the term divides a bar into more than the limit of {FINEST_GRID:,} parts")
    return sorted(_in_wholes(events, bar_count(tree)) if in_wholes else events)


def bar_count(tree: Tree) -> int:
    """The last argument of `b` takes what remains: one bar, or as many as the longest branch of a fork leaves."""
    if tree.symbol == "b":
        return len(tree.args) - 1 + bar_count(tree.args[-1])
    return 1 if tree.symbol == "d" else max(map(bar_count, tree.args), default=1)


@dataclass(slots=True, eq=False)
class _Held:
    """What a continuation would prolong: one event, the branches of a fork, or nothing."""

    end: Fraction
    event: Event | None = None
    branches: Sequence["_Held"] = ()


class _Context(NamedTuple):
    signs: tuple[Sign, ...] = ()
    part: str = ""


class _Walk:
    def __init__(self) -> None:
        self.held: list[_Held] = []
        self.silence = _Held(Fraction(0))
        self.kinds = markup_kinds()
        self.struck = 0
        self.graces = 0

    def begin(self, event: Event) -> _Held:
        self.held.append(_Held(event.end, event))
        return self.held[-1]

    def visit(self, tree: Tree, start: int, end: int, unit: int, held: _Held, context: _Context) -> _Held:
        """Place `tree` from start/unit to end/unit, after `held`, and return what is held at its end."""
        symbol = tree.symbol
        if symbol == "d":
            parts, step = tree.parts, end - start
            start *= parts
            for arg in tree.args:
                held = self.visit(arg, start, start + step * arg.weight, unit * parts, held, context)
                start += step * arg.weight
            return held
        if symbol == "b":
            for arg in tree.args[:-1]:
                held = self.visit(arg, start, start + unit, unit, held, context)
                start += unit
            return self.visit(tree.args[-1], start, end, unit, held, context)
        if symbol == "o":
            for arg in tree.args[:-1]:
                self.visit(arg, start, start, unit, self.silence, context)
            return self.visit(tree.args[-1], start, end, unit, held, context)
        if symbol == "f":
            return self._fork(tree, start, end, unit, held, context)
        if tree.args:
            return self._markup(tree, start, end, unit, held, context)
        if end > start:
            self.graces = 0
        if symbol == "B":
            return self.silence
        if symbol == "C":
            held.end = max(held.end, Fraction(end, unit))
            return held
        if symbol in self.kinds:
            mark = self._mark(tree, start, end, unit, context)
            return mark if self.kinds[symbol] == "span" else self.silence
        self.struck += 1
        self.graces += end == start
        times = Fraction(start, unit), Fraction(end, unit)
        return self.begin(Event(*times, symbol, tree.label, context.signs, self.graces, context.part))

    def _fork(self, tree: Tree, start: int, end: int, unit: int, held: _Held, context: _Context) -> _Held:
        # Each branch continues its own predecessor, which is what lets forks distribute over bars.
        graces, most, branches = self.graces, 0, []
        for index, arg in enumerate(tree.args):
            own = held.branches[index] if index < len(held.branches) else self.silence if held.branches else held
            self.graces = graces
            branches.append(self.visit(arg, start, end, unit, own, context))
            most = max(most, self.graces)
        self.graces = most
        self.held.append(_Held(Fraction(0), None, branches))
        return self.held[-1]

    def _markup(self, tree: Tree, start: int, end: int, unit: int, held: _Held, context: _Context) -> _Held:
        kind, struck, inner = self.kinds[tree.symbol], self.struck, context
        if kind == "part":
            inner = context._replace(part=tree.label)
        elif kind == "sign":
            inner = context._replace(signs=tuple(sorted({*context.signs, (tree.symbol, tree.label)})))
        held = self.visit(tree.args[0], start, end, unit, held, inner)
        if kind in ("point", "span") or (kind == "sign" and self.struck == struck):
            self._mark(tree, start, end, unit, context)
        return held

    def _mark(self, tree: Tree, start: int, end: int, unit: int, context: _Context) -> _Held:
        end = end if self.kinds[tree.symbol] == "span" else start
        return self.begin(Event(Fraction(start, unit), Fraction(end, unit), tree.symbol, tree.label, part=context.part))


def _in_wholes(events: list[Event], bars: int) -> list[Event]:
    changes: dict[str, dict[int, Fraction]] = defaultdict(dict)
    for event in events:
        if event.symbol == "LENGTH":
            changes[event.part][int(event.start)] = _length(event.label)
    grids = {}
    for part in {event.part for event in events}:
        lengths = [Fraction(1)]
        for bar in range(bars + 1):
            lengths.append(changes[part].get(bar, lengths[-1]))
        grids[part] = list(accumulate(lengths[1:], initial=Fraction(0))), lengths[1:]

    def convert(time: Fraction, part: str) -> Fraction:
        starts, lengths = grids[part]
        bar, within = divmod(time, 1)
        return starts[bar] + within * lengths[bar]

    return [each._replace(start=convert(each.start, each.part), end=convert(each.end, each.part)) for each in events]


def _length(label: str) -> Fraction:
    numbers = label.split("/")
    if len(numbers) > 2 or not all(number.isdecimal() and len(number) < 20 and int(number) for number in numbers):
        raise NotalogError(f"LENGTH gives a bar's length in whole notes, such as 3/4, not '{label[:30]}'")
    return Fraction(*map(int, numbers))
