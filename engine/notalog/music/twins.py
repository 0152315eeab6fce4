"""Sorting figures that are alike but for one thing into the readings that they give of it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.compiler.selection import Row
from notalog.music.recurrence import Figure, figures_of
from notalog.music.views import Memo, grouped, whole_semitones
from notalog.score import Note

LINE = 256
"""A pitch is one number, its height times this and its semitones, so that an interval is a difference."""
_OCTAVE = 7 * LINE + 12
_SHAPE = 1 << 12


@dataclass(slots=True, eq=False)
class Passage:
    """A figure in its setting."""

    figure: Figure
    start: int
    chords: list[tuple[Note, ...]]
    heads: list[Note]
    pitches: tuple[int, ...]
    timing: int
    """The number of its rhythm, whatever is tied. Each movement has its own."""
    shape: int
    """The number of its timing and steps."""
    company: int = 0
    """A hash of the shapes that the other voices have in this bar; 0 if they are silent."""
    before: "Passage | None" = None
    after: "Passage | None" = None
    arrival: int = 0
    """The shape of the bar before and the height at which it ends, as one number; 0 if there is none."""
    departure: int = 0


class Member(NamedTuple):
    """A passage with one thing masked."""

    passage: Passage
    reading: Hashable
    """What it has there."""
    anchor: int
    """The pitch from which its intervals are measured."""


class Difference(NamedTuple):
    member: Member
    models: tuple[Member, Member]
    """The nearest two that give the commonest other reading, or one of them twice."""
    around: tuple[int, int]
    """How many chords the bars before and after have, if they are alike too."""
    counts: Row
    """How, Notes, Own, Others, Places, Together, Company and Readings, as the vocabulary describes them."""


def witness(passage: Passage, note: Note) -> str:
    view = passage.figure.view
    return f"at({view.keys[note.id]},{view.key},{note.onset})"


@lru_cache(maxsize=1 << 14)
def digest(value: Hashable) -> int:
    """A hash that can be summed over a set, and taken out again. Sums of Python's own would collide."""
    return int.from_bytes(blake2b(repr(value).encode(), digest_size=8).digest(), "big")


def movements(base: FactBase) -> Memo[int, int]:
    """By time, a number for its movement."""
    starts = [movement.onset for movement in base.score.movements]
    return Memo(lambda time: bisect_right(starts, time))


def passages_of(base: FactBase) -> list[Passage]:
    """In the order of time."""
    return base.once(passages_of, lambda: _passages(base))


def _passages(base: FactBase) -> list[Passage]:
    numbers: dict[Hashable, int] = {}
    figures, movement_at = figures_of(base), movements(base)
    timings = {
        number: numbers.setdefault((beats, unit, *[each[:2] for each in events if each[2] != "rest"]), len(numbers))
        for (beats, unit, events), number in figures.rhythms.items()
    }
    found = []
    for figure in figures.all:
        heights = figure.view.heights
        chords = [event for event in figure.events if isinstance(event, tuple)]
        heads = [head for chord in chords for head in chord]
        lines = [heights[head.id] for head in heads if head.id in heights]
        if heads and len(lines) == len(heads):
            pitches = tuple([LINE * line + whole_semitones(head) for line, head in zip(lines, heads, strict=True)])
            timing = numbers.setdefault((movement_at[figure.start], timings[figure.classes[2]]), len(numbers))
            steps = timing, tuple(map(len, chords)), *[line - lines[0] for line in lines]
            shape = numbers.setdefault(steps, len(numbers))
            found.append(Passage(figure, figure.start, chords, heads, pitches, timing, shape))
    for voice in grouped(found, lambda each: each.figure.voice).values():
        for one, other in pairwise(voice):
            if other.figure.bar == one.figure.bar + 1:
                one.after, other.before = other, one
                other.arrival = _SHAPE * (one.shape + 1) + one.pitches[-1] // LINE
                one.departure = _SHAPE * (other.shape + 1) + other.pitches[0] // LINE
    for bar in grouped(found, lambda each: each.start).values():
        hashes = [digest(each.shape) for each in bar]
        total = sum(hashes)
        for each, own in zip(bar, hashes, strict=True):
            each.company = total - own
    return found


def differences(twins: Sequence[Member], how: str) -> Iterator[Difference]:
    """Among twins in the order of time, and again among those that also share their key or the bars around them."""
    if len({each.reading for each in twins}) < 2:
        return
    keyed = _varied(twins, [each.anchor % _OCTAVE + 1 for each in twins]) if how == "transposed" else []
    if keyed and len(keyed[0]) == len(twins):
        how, keyed = "exact", []
    seen: set[tuple[Passage, ...]] = set()
    for name, members in [*(("exact", each) for each in keyed), (how, twins)]:
        for left, right, alike in _by_neighbours(members):
            # The same members in a narrower setting would say less.
            if (key := tuple([each.passage for each in alike])) not in seen:
                seen.add(key)
                before, after = key[0].before, key[0].after
                around = len(before.chords) if before and left else 0, len(after.chords) if after and right else 0
                yield from _against_rival(alike, name, around)


def _varied(members: Sequence[Member], keys: Sequence[int]) -> list[list[Member]]:
    """The sets with one key, other than 0, that have more than one reading."""
    groups: dict[int, list[Member]] = defaultdict(list)
    for key, member in zip(keys, members, strict=True):
        groups[key].append(member)
    return [
        group for key, group in groups.items() if key and len(group) > 1 and len({each.reading for each in group}) > 1
    ]


def _by_neighbours(members: Sequence[Member]) -> Iterator[tuple[bool, bool, Sequence[Member]]]:
    """The widest settings first."""

    def by_departure(among: Sequence[Member]) -> list[list[Member]]:
        return _varied(among, [each.departure and each.departure - anchor // LINE for each, _, anchor in among])

    by_arrival = _varied(members, [each.arrival and each.arrival - anchor // LINE for each, _, anchor in members])
    yield from [(True, True, group) for alike in by_arrival for group in by_departure(alike)]
    yield from [(True, False, group) for group in by_arrival]
    yield from [(False, True, group) for group in by_departure(members)]
    yield False, False, members


def _against_rival(members: Sequence[Member], how: str, around: tuple[int, int]) -> Iterator[Difference]:
    """Each reading that stands at one time only, against the commonest other."""
    readings = sorted(grouped(members, attrgetter("reading")).values(), key=len, reverse=True)
    notes = len(members[0].passage.chords) + sum(around)
    tied = readings[:1] if len(readings[0]) == len(readings[1]) else []
    for models, rivals in ((readings[0], readings[1:]), (readings[1], tied)):
        if not (rarer := [own for own in rivals if own[0].passage.start == own[-1].passage.start]):
            continue
        at = grouped(models, attrgetter("passage.start"))
        starts, company = list(at), {each.passage.company for each in models}
        for own in rarer:
            together = at.get(start := own[0].passage.start, ())
            index = max(0, min(bisect_left(starts, start) - 1, len(starts) - 2))
            nearest = together[:2] or [at[each][0] for each in starts[index : index + 2]]
            numbers = how, notes, len(own), len(models), len(at) - bool(together), len(together)
            for member in own:
                others = member.passage.company
                setting = "none" if not others else "same" if others in company else "other"
                yield Difference(member, (nearest[0], nearest[-1]), around, (*numbers, setting, len(readings)))
