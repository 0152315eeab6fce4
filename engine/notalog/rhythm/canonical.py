"""The one tree that stands for all those with the same timed events."""

from collections import defaultdict
from math import ceil

from notalog.errors import NotalogError
from notalog.rhythm.events import timed_events
from notalog.rhythm.lanes import Grid, Item, bar_trees, chain, lanes_of, signed
from notalog.rhythm.model import LEAVES, PART, Tree, fork

MAX_BAR_TREES = 5_000_000


def canonical_form(tree: Tree) -> Tree:
    """It is built from the events alone: forks above bars, and prime divisions with the fewest leaves."""
    events = timed_events(tree)
    bars = max((max(ceil(event.end), int(event.start) + 1) for event in events), default=1)
    groups: dict[tuple[str, bool], list[Item]] = defaultdict(list)
    for event in events:
        leaf = signed(event.symbol, event.label, event.signs)
        groups[event.part, event.symbol not in LEAVES].append(Item(event.start, event.end, leaf, event.grace))
    lanes = [(part, lane) for (part, _), items in sorted(groups.items()) for lane in lanes_of(items)]
    if len(lanes) * bars > MAX_BAR_TREES:
        raise NotalogError(f"{len(lanes):,} branches of {bars:,} bars are above the limit of {MAX_BAR_TREES:,} in all")
    branches: dict[str, list[Tree]] = defaultdict(list)
    for part, lane in lanes:
        branches[part].append(chain(bar_trees(lane, Grid(range(bars + 1))), range(bars)))
    return fork(branches.pop("", []) + [Tree(PART, (fork(own),), part) for part, own in branches.items()])


def equivalent(one: Tree, other: Tree) -> bool:
    """Whether two trees give the same timed events."""
    return timed_events(one) == timed_events(other)
