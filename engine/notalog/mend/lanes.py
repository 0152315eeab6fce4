"""What each voice writes in each bar, in ticks that can hold any repair."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from notalog.resources import shipped_table
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import metre_at

WHOLE = 2**8 * 3**2 * 5 * 7
# A longer bar would overflow the solver's integers.
_LONGEST = 256 * WHOLE

Stem = list[Note | Rest]
Rhythm = tuple[tuple[int, int], ...]
"""The offset and ticks of each note. How the silence between them is written does not matter."""


class Value(NamedTuple):
    """A printed value: the ticks of its plain form, its dots and its tuplet."""

    base: int
    dots: int
    actual: int = 1
    normal: int = 1

    @property
    def ticks(self) -> int:
        return (2 * self.base - (self.base >> self.dots)) * self.normal // self.actual


class Event(NamedTuple):
    """A `note` with all its heads, a `rest`, a `hidden` rest or a `gap`."""

    kind: str
    offset: int
    ticks: int
    stem: Stem
    value: Value | None = None


@cache
def bases() -> dict[str, int]:
    lengths = {name: Fraction(wholes) * WHOLE for name, wholes in shipped_table("note-values.toml").items()}
    return {name: int(ticks) for name, ticks in lengths.items() if ticks.denominator == 1}


@cache
def _value(name: str | None, dots: int, tuplet: tuple[int, int] | None, ticks: int) -> Value | None:
    if name in bases():
        return Value(bases()[name], dots, *tuplet or ()) if max(tuplet or (1,)) <= 64 else None
    values = (Value(base, count) for base in bases().values() for count in range(3))
    return next((value for value in values if value.ticks == ticks), None)


@dataclass(eq=False)
class Lane:
    """One voice in one bar. `bar` counts from 1, and `nominal` is what its metre gives."""

    part: Part
    bar: int
    nominal: int
    resolution: int
    stems: list[Stem]

    def scaled(self, ticks: int) -> int:
        return (2 * ticks * WHOLE + self.resolution) // (2 * self.resolution)

    @property
    def start(self) -> int:
        return self.part.bars[self.bar - 1].start

    @property
    def first(self) -> Note | Rest:
        return self.stems[0][0]

    @property
    def late(self) -> int:
        return self.scaled(self.first.onset - self.start)

    @cached_property
    def end(self) -> int:
        return self.scaled(self.stems[-1][0].end - self.start)

    @property
    def sounds(self) -> bool:
        return any(isinstance(stem[0], Note) for stem in self.stems)

    @cached_property
    def events(self) -> list[Event]:
        """The first is the gap before the voice enters, even if that is nothing."""
        events, offset, time = [Event("gap", 0, self.late, [])], self.late, self.first.onset
        for stem in self.stems:
            item = stem[0]
            if 64 * (item.onset - time) >= self.resolution:
                events.append(Event("gap", offset, self.scaled(item.onset - self.start) - offset, []))
                offset += events[-1].ticks
            kind = "note" if isinstance(item, Note) else "rest" if item.visible else "hidden"
            ticks = self.scaled(item.duration)
            value = None if kind == "hidden" else _value(item.value, item.dots, item.tuplet, ticks)
            if value and item.tuplet and 16 * abs(value.ticks - ticks) < ticks:
                ticks = value.ticks  # The file has rounded it.
            events.append(Event(kind, offset, ticks, stem, value))
            offset, time = offset + ticks, item.end
        return events

    @cached_property
    def rhythm(self) -> Rhythm:
        """A voice that ends too late is counted from its entry."""
        pushed = self.late if self.end > self.nominal else 0
        return tuple((event.offset - pushed, event.ticks) for event in self.events if event.kind == "note")

    @cached_property
    def positions(self) -> dict[int, int]:
        """The x of each printed event, if they run from left to right. A lone rest is centred, and tells nothing."""
        xs = {
            index: round(x)
            for index, event in enumerate(self.events)
            if event.kind in ("note", "rest") and (x := event.stem[0].x)
        }
        return xs if self.sounds and all(left < right for left, right in pairwise(xs.values())) else {}


def lanes_of(score: Score) -> list[Lane]:
    """Those of every measured bar, part by part."""
    return [lane for part in score.parts if part.metres for lane in _of_part(part, score.resolution)]


def _of_part(part: Part, resolution: int) -> Iterator[Lane]:
    chords: dict[str, Stem] = defaultdict(list)
    for note in part.notes:
        if note.duration:
            chords[note.chord].append(note)
    stems: list[Stem] = [[rest] for rest in part.rests if rest.duration]
    stems += chords.values()
    stems.sort(key=lambda stem: stem[0].onset)
    done = 0
    for number, bar in enumerate(part.bars, 1):
        voices: dict[str | None, list[Stem]] = defaultdict(list)
        while done < len(stems) and stems[done][0].onset < bar.end:
            voices[stems[done][0].voice].append(stems[done])
            done += 1
        since, beats, unit = metre_at(part, bar.start)
        nominal = beats * WHOLE // unit
        if max(since, part.metres[0].onset) <= bar.start and 0 < nominal <= _LONGEST:
            lanes = [Lane(part, number, nominal, resolution, run) for own in voices.values() for run in _runs(own)]
            if all(lane.end <= _LONGEST for lane in lanes):
                yield from sorted(lanes, key=attrgetter("first.staff"))


def _runs(stems: list[Stem]) -> list[list[Stem]]:
    """Some files give one number, or none, to several voices. What overlaps is told apart by staff and stem."""
    if all(before[0].end <= after[0].onset for before, after in pairwise(stems)):
        return [stems]
    staves: dict[int, list[list[Stem]]] = defaultdict(list)
    for stem in stems:
        item, runs = stem[0], staves[stem[0].staff]
        free = [run for run in runs if run[-1][0].end <= item.onset]
        alike = [run for run in free if getattr(run[-1][0], "stem", None) == getattr(item, "stem", None)]
        if free:
            (alike or free)[0].append(stem)
        else:
            runs.append([stem])
    return [run for runs in staves.values() for run in runs]
