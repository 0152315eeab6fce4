"""Pairing what two aligned bars hold, the most alike first. What the pairs and the leftovers mean is for the rules."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from notalog.compare.bars import HEADS
from notalog.compare.items import Item, head_shape
from notalog.compare.lines import Line

Key = Callable[[Item], Hashable]
Pair = tuple[Item, Item]

# Beyond so many candidates for one key, items are paired in their order.
_MOST_CANDIDATES = 900
# These may have moved into the next bar.
_DRIFTING = ("dynamic", "words", "tempo", "rehearsal")


@dataclass
class Pairing:
    """The items of the bars that differ, and their partners in both directions."""

    items: list[Item] = field(default_factory=list)
    partner: dict[Item, Item] = field(default_factory=dict)
    answers: dict[int, set[int]] = field(default_factory=dict)
    """For a time in B, the times in A of the heads that are paired with those there."""

    def add(self, pairs: Iterable[Pair]) -> None:
        for ours, theirs in pairs:
            self.partner[ours], self.partner[theirs] = theirs, ours

    def answer(self, item: Item, heads: Iterable[Item | None], time: int) -> int:
        """The time in A to which one end of an item answers."""
        if not item.side:
            return time
        times = [self.partner[head].time for head in heads if head in self.partner and head]
        times = times or ([] if item.on else sorted(self.answers.get(time, ())))
        return time if time in times or not times else times[0]

    def start(self, item: Item) -> int:
        return self.answer(item, item.on, item.time)

    def end(self, item: Item) -> int:
        return self.answer(item, [item.to], item.until) if item.end is not None else self.start(item)


def fingerprint(item: Item, aside: Collection[str]) -> Hashable:
    """Items with one fingerprint do not differ in anything that the rules read."""
    common = item.family, item.value, item.time, item.until, item.staff, item.pitch, item.loose
    if not (note := item.note):
        return common
    stem, sign = "stem" not in aside and note.stem, "courtesy" not in aside and bool(note.accidental)
    return common, stem, sign, head_shape(note), note.grace and (note.grace, note.value, "slash" in note.signs)


def _counts(item: Item, aside: Collection[str]) -> bool:
    return item.family not in aside and not (item.borrowed and "borrowed" in aside)


def pair_line(line: Line, aside: Collection[str]) -> Pairing:
    pairing = Pairing()
    others: tuple[list[Item], list[Item]] = [], []
    for passage in line.passages:
        if passage.lone:
            continue
        ours, theirs = ([item for item in passage.items(side) if _counts(item, aside)] for side in (0, 1))
        if Counter(fingerprint(x, aside) for x in ours) == Counter(fingerprint(y, aside) for y in theirs):
            continue
        pairing.items += ours + theirs
        heads = _pair_heads(*([item for item in items if item.family in HEADS] for items in (ours, theirs)))
        pairing.add(heads)
        for x, y in heads:
            pairing.answers.setdefault(y.time, set()).add(x.time)
        for found, items in zip(others, (ours, theirs), strict=True):
            found += (item for item in items if item.family not in HEADS)
    pairing.add(_pair(*others, _other_keys(pairing)))
    for pair in _settings(line, aside):
        pairing.items += pair
        pairing.add([pair])
    return pairing


def _pair(ours: Sequence[Item], theirs: Sequence[Item], keys: Iterable[Key]) -> list[Pair]:
    """Pairs within a family by each key in turn; one that gives None does not apply."""
    pairs: list[Pair] = []
    for key in keys:
        if not (ours and theirs):
            break
        buckets: dict[Hashable, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
        for item in (*ours, *theirs):
            if (value := key(item)) is not None:
                buckets[item.family, value][item.side].append(item)
        found = [pair for xs, ys in buckets.values() if xs and ys for pair in _nearest(xs, ys)]
        paired = {item for pair in found for item in pair}
        ours, theirs = [x for x in ours if x not in paired], [y for y in theirs if y not in paired]
        pairs += found
    return pairs


def _nearest(xs: list[Item], ys: list[Item]) -> Iterator[Pair]:
    if len(xs) == len(ys) or len(xs) * len(ys) > _MOST_CANDIDATES:
        yield from zip(sorted(xs, key=_order), sorted(ys, key=_order), strict=False)
        return
    taken: set[Item] = set()
    for pair in sorted(((x, y) for x in xs for y in ys), key=_distance):
        if taken.isdisjoint(pair):
            taken.update(pair)
            yield pair


def _order(item: Item) -> tuple[object, ...]:
    note = item.note
    return item.time, note.grace if note else 0, item.pitch, item.until, item.staff, (note and note.stem) or ""


def _distance(pair: Pair) -> tuple[int, ...]:
    x, y = pair
    hangs = abs(x.on[0].pitch.cents - y.on[0].pitch.cents) if x.on and y.on else 0
    stems = bool(x.note and y.note and (x.note.stem, x.note.grace) != (y.note.stem, y.note.grace))
    return abs(x.time - y.time), abs(x.pitch.cents - y.pitch.cents), abs(x.until - y.until), stems, hangs


_SAME: list[Key] = [lambda x: (x.time, x.until, x.pitch, x.staff), lambda x: (x.time, x.until, x.pitch.cents)]
_LENGTH: list[Key] = [lambda x: (x.time, x.pitch.cents)]
_PITCH: list[Key] = [lambda x: (x.time, x.until, x.pitch.steps), lambda x: (x.time, x.until, x.staff)]
_PLACE: list[Key] = [lambda x: (x.pitch.cents, x.until - x.time, x.staff)]
_LAST: list[Key] = [lambda x: (x.until, x.pitch.cents), lambda x: (x.time, x.staff)]


def _pair_heads(ours: list[Item], theirs: list[Item]) -> list[Pair]:
    """Of several ways to pair them, the one that needs the fewest different changes."""

    def changes(pairs: list[Pair]) -> float:
        found = [
            (y.time - x.time, y.pitch.cents - x.pitch.cents, y.until - y.time - x.until + x.time) for x, y in pairs
        ]
        distinct = sum(len({change[k] for change in found} - {0}) for k in range(3))
        return distinct + 0.1 * sum(map(any, found)) + len(ours) + len(theirs) - 2 * len(pairs)

    usual = _SAME + _LENGTH + _PITCH + _PLACE + _LAST
    if changes(first := _pair(ours, theirs, usual)) < 2:
        return first
    in_voice, in_chord = _places_in_voices([*ours, *theirs]), Counter((x.side, x.time, x.staff) for x in ours + theirs)
    as_chords: Key = lambda x: (x.time, x.until, x.staff, in_chord[x.side, x.time, x.staff])  # noqa: E731
    ways: list[list[Key]] = [_SAME + _PLACE + usual, [in_voice.get, *usual], _PLACE + usual, [as_chords, *usual]]
    return min([first, *(_pair(ours, theirs, keys) for keys in ways)], key=changes)


def _places_in_voices(heads: list[Item]) -> dict[Item, Hashable]:
    """Heads of voices that have the same pitches in the same order get the same key."""
    voices: dict[Hashable, list[Item]] = defaultdict(list)
    for head in sorted(heads, key=_order):
        voices[head.side, head.staff, head.note and head.note.voice].append(head)
    tunes = ((hash(tuple(head.pitch for head in voice)), voice) for voice in voices.values())
    return {head: (tune, index) for tune, voice in tunes for index, head in enumerate(voice)}


def _other_keys(pairing: Pairing) -> list[Key]:
    start, end, partner = pairing.start, pairing.end, pairing.partner

    def in_a(head: Item) -> Item:
        return partner.get(head, head) if head.side else head

    def free(key: Key) -> Key:
        """A tie stays with its head."""
        return lambda item: None if item.family == "tie" else key(item)

    return [
        lambda x: (frozenset(map(in_a, x.on)), x.value, end(x), x.loose) if x.on else None,
        lambda x: (x.value, x.time, x.until, x.pitch, x.loose, x.staff),
        lambda x: (x.value, start(x), end(x), x.pitch, x.loose),
        lambda x: (in_a(x.on[0]), x.loose == "start") if x.family == "tie" else None,
        free(lambda x: (x.value, start(x), x.staff) if x.loose != "start" else None),
        free(lambda x: (x.value, end(x), x.staff) if x.end is not None and x.loose != "end" else None),
        free(lambda x: (x.value, x.passage) if x.family in ("repeat", "barline") else None),
        free(lambda x: (start(x), x.staff, x.family == "tempo" and not x.text)),
        free(lambda x: (x.value, x.passage, x.staff)),
        # Two neighbouring bars fall together under one of these.
        lambda x: (x.value, x.passage // 2) if x.family in _DRIFTING else None,
        lambda x: (x.value, (x.passage + 1) // 2) if x.family in _DRIFTING else None,
    ]


def _settings(line: Line, aside: Collection[str]) -> Iterator[Pair]:
    """Wherever either version changes its clef, key or metre: what is in force in both, if that is news."""
    changes = []
    shown: dict[tuple[str, int], tuple[str, str]] = {}
    resumes = [len(line.passages)] * (len(line.passages) + 1)
    for index in reversed(range(len(line.passages))):
        resumes[index] = resumes[index + 1] if line.passages[index].lone else index
    for number, side in enumerate(line.sides):
        for item in side.settings:
            own = side.cell_at(item.onset).passage
            if item.family not in aside and (index := resumes[own]) < len(line.passages):
                time = side.time(item.onset) if index == own else line.passages[index].time
                changes.append(replace(item, side=number, passage=index, time=time, until=time))
    changes.sort(key=lambda item: (item.family, item.staff, item.time, item.onset))
    force: dict[tuple[str, int, int], Item] = {}
    for (family, staff, time), group in groupby(changes, lambda item: (item.family, item.staff, item.time)):
        for item in group:
            force[family, staff, item.side] = item
        x, y = force.get((family, staff, 0)), force.get((family, staff, 1))
        if x and y:
            if x.value != y.value and shown.get((family, staff)) != (x.value, y.value):
                ours, theirs = (replace(each, passage=item.passage, time=time, until=time) for each in (x, y))
                yield ours, theirs
            shown[family, staff] = x.value, y.value
