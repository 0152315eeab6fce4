"""The bare rhythm of one voice as a tree for each bar, which is what grammars and searches read."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from notalog.resources import shipped_table
from notalog.rhythm.division import Pulse
from notalog.rhythm.lanes import Cut, Grid, Time, bar_tree, cuts_by_bar
from notalog.rhythm.model import BLANK, CONTINUATION, NOTE, Tree
from notalog.score import Note, Rest

# How far a duration may lie from its written value and still count as that value, rounded.
_ROUNDING = Fraction(1, 8)


class BarRhythm(NamedTuple):
    bar: int
    start: Time
    end: Time
    pulse: Pulse
    tree: Tree


def exact_times(items: Sequence[Note | Rest], resolution: int) -> dict[int, Time]:
    """The true times of the ticks to which a file has rounded its tuplets. `items` are one voice, in time order."""
    exact: dict[int, Time] = {}
    for item in items:
        if item.tuplet and item.value and (written := _written(item.value, item.dots, item.tuplet, resolution)):
            start = exact.get(item.onset, item.onset)
            if start + written != item.end and written * (1 - _ROUNDING) <= item.duration <= written * (1 + _ROUNDING):
                exact[item.end] = start + written
    return exact


@cache
def _written(value: str, dots: int, tuplet: tuple[int, int], resolution: int) -> Time:
    wholes = Fraction(shipped_table("note-values.toml").get(value, 0)) * (2 - Fraction(1, 2 ** min(dots, 8)))
    ticks = wholes * resolution * Fraction(tuplet[1], tuplet[0]) if max(tuplet) < 1000 else Fraction(0)
    return int(ticks) if ticks.denominator == 1 else ticks


def voice_rhythm(
    items: Iterable[tuple[Note | Rest, Tree]], exact: Mapping[int, Time], grid: Grid
) -> Iterator[BarRhythm]:
    """`items` hold one head or rest for each onset, with its leaf: `C` for a tied note."""
    lane: list[Cut] = []
    for item, head in items:
        start, end = exact.get(item.onset, item.onset), exact.get(item.end, item.end)
        if end <= start or (lane and start <= lane[-2].time):
            continue
        if lane and lane[-1].time >= start:
            lane.pop()
        if head is CONTINUATION and (not lane or lane[-1].head.symbol in ("R", "B")):
            head = NOTE  # It is tied from another voice, and begins this one.
        lane += [Cut(start, head, CONTINUATION, bool(item.tuplet)), Cut(end, BLANK, BLANK)]
    for bar, cuts in cuts_by_bar(lane, grid.barlines):
        start, barline = grid.barlines[bar], grid.barlines[bar + 1]
        # Blanks fill up a broken last beat, or one odd bar would turn all its notes into tuplets.
        end, pulse = grid.padded.get(bar, (barline, grid.pulses[bar]))
        if end > barline and cuts[-1].fill is not BLANK:
            cuts.append(Cut(barline, BLANK, BLANK))
        tree = bar_tree(cuts, end, pulse)
        has_ties = any(cut.head is CONTINUATION for cut in cuts[1:])
        yield BarRhythm(bar, start, end, pulse, _without_ties(tree) if has_ties else tree)


def _without_ties(tree: Tree) -> Tree:
    """Tied heads show where the tuplets lie, but a division into a note and its continuations is just that note."""
    args = tuple(map(_without_ties, tree.args))
    if args and not args[0].args and all(arg.symbol == "C" for arg in args[1:]):
        return args[0]._replace(weight=tree.weight)
    return tree._replace(args=args)
