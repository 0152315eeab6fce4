"""A performance as a standard MIDI file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import merge
from operator import itemgetter

from notalog.timing.played import Pedal, PlayedNote
from notalog.writers.midi import Event, midi_file


def midi_bytes(notes: Sequence[PlayedNote], pedal: Sequence[Pedal], units: int = 1000, rate: int = 500_000) -> bytes:
    """`units` ticks last `rate` microseconds. No time may be negative."""
    per_second = units * 1e6 / rate
    channels = sorted({note.channel % 16 for note in notes})
    tempo: Event = (0, "set_tempo", {"tempo": rate})
    pedalling = (
        (round(time * per_second), "control_change", {"channel": channel, "control": controller, "value": value})
        for time, controller, value in sorted(pedal, key=itemgetter(0))
        for channel in channels
    )
    keys = sorted(_keystrokes(notes, per_second), key=itemgetter(0))
    return midi_file([merge([tempo], keys, pedalling, key=itemgetter(0))], units)


def _keystrokes(notes: Sequence[PlayedNote], per_second: float) -> Iterator[Event]:
    by_key = defaultdict(list)
    for note in notes:
        velocity = min(127, max(1, round(note.dynamic * 127)))
        times = round(note.onset * per_second), round(note.offset * per_second)
        by_key[note.channel % 16, note.pitch].append((*times, velocity))
    for (channel, pitch), strokes in by_key.items():
        strokes.sort()
        key = {"channel": channel, "note": pitch, "velocity": 0}
        for (onset, offset, velocity), following in zip(strokes, [*strokes[1:], None], strict=True):
            yield onset, "note_on", {**key, "velocity": velocity}
            # A key must come up before it is struck again, or a reader would pair the wrong ends and lose a note.
            yield min(offset, following[0]) if following else offset, "note_off", key
