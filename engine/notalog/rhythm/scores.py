"""A score as a tree, with its bars divided as the metre divides them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import ceil

from notalog.rhythm.division import Pulse, factors
from notalog.rhythm.lanes import Grid, Item, bar_trees, chain, lanes_of, signed
from notalog.rhythm.markups import bar_lengths, marks_of, signs_of
from notalog.rhythm.model import PART, Tree, fork, pitch_name
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import bar_range, find_part, metre_at
from notalog.sources import takes_score

MARKUPS = "markups"
# A short bar of up to so many equal values is an upbeat; one of more has lost a few ticks.
_UPBEAT = 15


@dataclass(frozen=True)
class PartTrees:
    """The bars of one part, branch by branch."""

    part: Part
    labels: dict[int, str]
    """The chosen bars, by index."""
    branches: list[tuple[str, dict[int, Tree]]]
    """Each with a name, and its tree in every chosen bar that is not blank."""


@takes_score
def score_tree(score: Score, *, part: str | None = None, bars: str | None = None) -> Tree:
    """The score, or one part of it, or some bars such as `85-90`: a fork of parts, each a fork of voices."""
    return joined(part_trees(score, part, bars))


def joined(parts: list[PartTrees]) -> Tree:
    longest = max((len(each.labels) for each in parts), default=1)
    trees = []
    for each in parts:
        first = min(each.labels)
        branches = [chain(bars, range(first, first + longest)) for _, bars in each.branches]
        trees.append(Tree(PART, (fork(branches),), each.part.id))
    return fork(trees)


def part_trees(score: Score, name: str | None = None, bars: str | None = None) -> list[PartTrees]:
    parts = [find_part(score, name)] if name else score.parts
    return [trees for part in parts if (trees := _part_trees(score, part, bars)).labels]


def _part_trees(score: Score, part: Part, bars: str | None) -> PartTrees:
    groups = _voices(part)
    groups[MARKUPS] += marks_of(score, part)
    last = max((max(item.end, item.start + 1) for items in groups.values() for item in items), default=0)
    grid = grid_of(score, part, int(last))
    groups[MARKUPS] += bar_lengths(score, grid)
    start, end = bar_range(part, bars) if bars else (0, grid.barlines[-1])
    written = {bar.start: bar.label for bar in part.bars}
    labels = {at: written.get(int(time), "end") for at, time in enumerate(grid.barlines[:-1]) if start <= time < end}
    branches = []
    for name in sorted(groups, key=lambda name: (name == MARKUPS, len(name), name)):
        for lane in lanes_of(groups[name]):
            if trees := {bar: tree for bar, tree in bar_trees(lane, grid).items() if bar in labels}:
                branches.append((name, trees))
    return PartTrees(part, labels, branches)


def grid_of(score: Score, part: Part, until: int) -> Grid:
    """The part's bars that have a length, and one more if something reaches past them."""
    barlines = sorted({0, *(bar.end for bar in part.bars)})
    if until > barlines[-1]:
        last_length = barlines[-1] - barlines[-2] if len(barlines) > 1 else score.resolution
        barlines.append(max(until, barlines[-1] + last_length))
    pulses, padded = [], {}
    for bar, (start, end) in enumerate(pairwise(barlines)):
        metre = metre_at(part, start)
        beats = score.wholes(end - start) * metre.unit
        pulses.append(_pulse(beats.numerator))
        if beats.denominator > 1 and (
            beats > metre.beats or beats.denominator.bit_count() > 1 or beats.numerator > _UPBEAT
        ):
            padded[bar] = start + Fraction(ceil(beats) * score.resolution, metre.unit), _pulse(ceil(beats))
    return Grid(barlines, pulses, padded)


@cache
def _pulse(beats: int) -> Pulse:
    # Threes come last: 6/8 is two groups of three, and 15/8 five.
    return Pulse(tuple(sorted(factors(beats), key=lambda prime: (prime == 3, prime))))


def voice_name(item: Note | Rest) -> str:
    return f"voice {item.voice}" if item.voice else f"staff {item.staff}"


def ties_of(part: Part) -> dict[str, Note]:
    """By the id of a note, the one that prolongs it. A tie from a grace note or across a gap prolongs nothing."""
    notes: dict[str | None, Note] = {note.id: note for note in part.notes if note.duration > 0}
    following, taken = {}, set()
    for link in part.links:
        if link.kind == "tie" and link.start in notes and link.end in notes:
            first, second = notes[link.start], notes[link.end]
            if first.end == second.onset and first.id not in following and second.id not in taken:
                following[first.id] = second
                taken.add(second.id)
    return following


def _voices(part: Part) -> dict[str, list[Item]]:
    groups: dict[str, list[Item]] = defaultdict(list)
    following = ties_of(part)
    tied = {note.id for note in following.values()}
    for note in part.notes:
        if note.id not in tied:
            last = note
            while last.id in following:
                last = following[last.id]
                groups[MARKUPS] += _loose_signs(last)
            leaf = signed("N", pitch_name(note.pitch), signs_of(note))
            grace = 0 if note.duration else max(1, note.grace)
            groups[voice_name(note)].append(Item(note.onset, last.end, leaf, grace, bool(note.tuplet) and last is note))
    for rest in part.rests:
        if rest.visible:
            leaf = signed("R", "", signs_of(rest))
            groups[voice_name(rest)].append(Item(rest.onset, rest.end, leaf, not rest.duration, bool(rest.tuplet)))
    return groups


def _loose_signs(note: Note) -> Iterator[Item]:
    """A tied head is no event, so its signs stand by themselves at its time."""
    return (Item(note.onset, note.onset, Tree(symbol, (), label)) for symbol, label in signs_of(note))
