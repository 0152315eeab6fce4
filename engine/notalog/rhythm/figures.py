"""What searching needs of rhythm: the subtrees of each bar, named so that equivalent ones have the same name."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from notalog.rhythm.events import timed_events
from notalog.rhythm.lanes import Grid, Item, Time, bar_trees, lanes_of
from notalog.rhythm.metrical import exact_times, voice_rhythm
from notalog.rhythm.model import BLANK, CONTINUATION, NOTE, REST, Tree, read_pitch
from notalog.rhythm.pointing import error_at
from notalog.rhythm.printing import format_word
from notalog.rhythm.scores import grid_of, ties_of
from notalog.score import Note, Rest

__all__ = [
    "Figure",
    "Grid",
    "Time",
    "error_at",
    "exact_times",
    "figures_of",
    "grid_of",
    "read_pitch",
    "ties_of",
    "words_by_bar",
]


class Figure(NamedTuple):
    word: str
    """The nested word of its canonical form."""
    start: int
    end: int


def figures_of(
    items: Sequence[Note | Rest], tied: set[str], exact: Mapping[int, Time], grid: Grid
) -> tuple[list[Figure], list[Figure]]:
    """Every bar of a voice from its first to its last, and the divisions within those bars."""
    leaves = ((each, REST if isinstance(each, Rest) else CONTINUATION if each.id in tied else NOTE) for each in items)
    trees = {bar.bar: bar.tree for bar in voice_rhythm(leaves, exact, grid)}
    bars, divisions = [], []
    for bar in range(min(trees, default=0), max(trees, default=-1) + 1):
        start, end = int(grid.barlines[bar]), int(grid.barlines[bar + 1])
        tree, length = trees.get(bar, BLANK), int(grid.padded[bar][0] if bar in grid.padded else end) - start
        bars.append(Figure(_canonical_word(tree), start, end))
        divisions += [
            Figure(word, start + length * first // unit, min(end, start + length * last // unit))
            for word, first, last, unit in _divisions(tree)
        ]
    return bars, divisions


def words_by_bar(events: Iterable[tuple[Fraction, Fraction, str]]) -> list[str]:
    """The canonical word of each bar, from the start, end and symbol of events that do not overlap."""
    items = [Item(start, end, Tree(symbol)) for start, end, symbol in events]
    bars = max((ceil(item.end) for item in items), default=1)
    trees = bar_trees(lanes_of(items)[0], Grid(range(bars + 1))) if items else {}
    return [format_word(trees.get(bar, BLANK)) for bar in range(bars)]


@lru_cache(maxsize=2**16)
def _canonical_word(tree: Tree) -> str:
    return words_by_bar((event.start, event.end, event.symbol) for event in timed_events(tree))[0]


@lru_cache(maxsize=2**14)
def _divisions(tree: Tree) -> list[tuple[str, int, int, int]]:
    return list(_below(tree, 0, 1, 1))


def _below(tree: Tree, start: int, end: int, unit: int) -> Iterator[tuple[str, int, int, int]]:
    parts, step = tree.parts, end - start
    start *= parts
    for arg in tree.args:
        if arg.args:
            yield _canonical_word(arg), start, start + step, unit * parts
            yield from _below(arg, start, start + step, unit * parts)
        start += step * arg.weight
