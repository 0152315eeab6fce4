"""Spelt pitches and intervals as pairs of numbers, so that they add up."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from notalog.score import Key, Note, Part, Transposition
from notalog.score.model import SEMITONES, STEPS

Change = TypeVar("Change", Key, Transposition)


class Interval(NamedTuple):
    """Steps of the staff and cents. A pitch is its interval above C0."""

    steps: int
    cents: int

    def above(self, other: "Interval") -> "Interval":
        return Interval(self.steps - other.steps, self.cents - other.cents)

    @property
    def fifths(self) -> int:
        """How many sharps it adds to a key signature."""
        return 7 * round(self.cents / 100) - 12 * self.steps

    @property
    def alter(self) -> int:
        """The cents by which it exceeds the natural note, or the major or perfect interval."""
        return self.cents - 1200 * (self.steps // 7) - 100 * SEMITONES[STEPS[self.steps % 7]]


UNISON = Interval(0, 0)


def in_force(changes: Sequence[Change], staff: int, time: int) -> Change | None:
    for index in reversed(range(bisect_right(changes, time, key=lambda change: change.onset))):
        if changes[index].staff in (0, staff):
            return changes[index]
    return None


def transposition(part: Part, staff: int, time: int) -> Interval:
    found = in_force(part.transpositions, staff, time) if part.transpositions else None
    return Interval(found.steps, round(100 * found.semitones)) if found else UNISON


def written(note: Note) -> Interval:
    return Interval(note.pitch.height, round(100 * note.pitch.midi) - 1200)


def sounding(part: Part, note: Note) -> Interval:
    """The octave is taken from the sound, which also knows of ottavas and clefs. A drum is where it stands."""
    if "unpitched" in note.signs:
        return written(note)
    steps = note.pitch.height + (transposition(part, note.staff, note.onset).steps if part.transpositions else 0)
    cents = round(100 * note.midi) - 1200
    return Interval(steps + 7 * round(cents / 1200 - steps / 7), cents)


def key_alter(part: Part, note: Note) -> int:
    """The cents that the key signature adds to the note's letter."""
    key = in_force(part.keys, note.staff, note.onset)
    if key and key.signs:
        return next((round(100 * alter) for step, alter, _ in key.signs if step == note.pitch.step), 0)
    return 100 * (((key.fifths if key else 0) + 6 - "FCGDAEB".index(note.pitch.step)) // 7)
