"""The first track of a performance: title, tempo, time signatures and keys."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Any

from notalog.form import Passage
from notalog.perform.performance import Performance
from notalog.score import Key, Part
from notalog.writers.midi import Event, key_event, metre_event, tempo_event


def conductor_track(performance: Performance, scale: float) -> list[Event]:
    """`scale` is MIDI's ticks to one of the score's."""
    parts, passages = performance.parts, performance.passages
    events: list[Event | None] = [(0, "track_name", {"name": performance.score.title})]
    events += [tempo_event(round(onset * scale), rate) for onset, rate in performance.tempo.changes]
    events += [metre_event(round(time * scale), *metre[1:]) for time, metre in in_force(parts[0].metres, passages)]
    # Horns and drums are often written without a key, so a part at concert pitch knows it best.
    part = min(
        parts,
        key=lambda part: (
            any(each.semitones % 12 for each in part.transpositions),
            not any(key.fifths for key in part.keys),
        ),
    )
    keys = in_force([key for key in part.keys if key.staff <= 1], passages)
    events += [key_event(round(time * scale), _sounding(part, key), key.mode) for time, key in keys if not key.signs]
    return sorted(filter(None, events), key=lambda event: event[0])


def in_force(changes: Sequence[Any], passages: Sequence[Passage]) -> Iterator[tuple[int, Any]]:
    """Each change with its played tick, and again wherever a leap lands under it."""
    onsets = [change.onset for change in changes]
    for start, end, played in passages:
        for change in changes[max(0, bisect_right(onsets, start) - 1) : bisect_left(onsets, end)]:
            yield played + max(0, change.onset - start), change


def _sounding(part: Part, key: Key) -> int:
    shifts = [each for each in part.transpositions if each.onset <= key.onset and each.staff <= 1]
    return key.fifths + sum(7 * round(each.semitones) - 12 * each.steps for each in shifts[-1:])
