"""A performance as a standard MIDI file."""

import io
from collections import defaultdict
from collections.abc import Sequence

import mido

from notalog.errors import NotalogError
from notalog.timing.performance import Pedal, PlayedNote

_LONGEST_DELTA = 2**28 - 1


def midi_bytes(notes: Sequence[PlayedNote], pedal: Sequence[Pedal], units: int = 1000, rate: int = 500_000) -> bytes:
    """`units` ticks last `rate` microseconds. No time may be negative."""
    per_second = units * 1e6 / rate
    by_key = defaultdict(list)
    for note in notes:
        velocity = min(127, max(1, round(note.dynamic * 127)))
        times = round(note.onset * per_second), round(note.offset * per_second)
        by_key[note.channel % 16, note.pitch].append((*times, velocity))
    events = []
    for (channel, pitch), strokes in by_key.items():
        strokes.sort()
        for (onset, offset, velocity), following in zip(strokes, [*strokes[1:], None], strict=True):
            # A key must come up before it is struck again, or a reader would pair the wrong ends and lose a note.
            release = min(offset, following[0]) if following else offset
            events += [(onset, "note_on", channel, pitch, velocity), (release, "note_off", channel, pitch, 0)]
    for channel in sorted({channel for channel, _ in by_key}):
        events += [(round(time * per_second), "control_change", channel, *change) for time, *change in pedal]  # type: ignore[misc]
    events.sort(key=lambda event: event[0])

    track = mido.MidiTrack([mido.MetaMessage("set_tempo", tempo=rate)])
    last = 0
    for tick, kind, channel, number, value in events:
        if tick - last > _LONGEST_DELTA:
            raise NotalogError(f"MIDI cannot hold a silence of {(tick - last) / per_second:,.0f} seconds")
        data = {"control": number, "value": value} if kind == "control_change" else {"note": number, "velocity": value}
        track.append(mido.Message(kind, skip_checks=True, channel=channel, time=tick - last, **data))
        last = tick
    stream = io.BytesIO()
    mido.MidiFile(type=0, ticks_per_beat=units, tracks=[track]).save(file=stream)
    return stream.getvalue()
