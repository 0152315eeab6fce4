"""Timed events as a Standard MIDI File."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from notalog.errors import NotalogError

DRUM_CHANNEL = 9
PITCHED_CHANNELS = [channel for channel in range(16) if channel != DRUM_CHANNEL]
_CLOCKS_TO_A_WHOLE = 96
_LONGEST_QUARTER = 0xFFFFFF
_LONGEST_PAUSE = 0x0FFFFFFF

Event = tuple[int, str, dict[str, Any]]
"""Its tick, then mido's type and fields. The caller keeps the fields within MIDI's ranges."""


def tempo_event(tick: int, quarters_a_minute: float) -> Event:
    return tick, "set_tempo", {"tempo": min(max(round(6e7 / quarters_a_minute), 1), _LONGEST_QUARTER)}


def metre_event(tick: int, beats: int, unit: int) -> Event | None:
    """None for a time signature that MIDI cannot hold. The click is the beat, which in 6/8 is three eighths."""
    if not 0 < beats < 256 or unit.bit_count() != 1:
        return None
    clocks = _CLOCKS_TO_A_WHOLE * (3 if beats > 3 and beats % 3 == 0 else 1) // unit
    return (
        tick,
        "time_signature",
        {"numerator": beats, "denominator": unit, "clocks_per_click": min(max(clocks, 1), 255)},
    )


def key_event(tick: int, fifths: int, mode: str) -> Event:
    """Past seven sharps or flats, MIDI has only the enharmonic key."""
    fifths = fifths if abs(fifths) <= 7 else (fifths + 6) % 12 - 6
    minor = mode in ("minor", "aeolian")
    signs, letter = divmod(fifths + 1 + 3 * minor, 7)
    return tick, "key_signature", {"key": "FCGDAEB"[letter] + ("b", "", "#")[signs + 1] + "m" * minor}


def midi_file(tracks: Sequence[Iterable[Event]], ticks_to_a_quarter: int) -> bytes:
    """Each track is in time order. Its events are taken one at a time, so a long one may be a generator."""
    import mido

    def messages(events: Iterable[Event]) -> Iterator[object]:
        reached = 0
        for tick, kind, fields in events:
            if tick - reached > _LONGEST_PAUSE:
                raise NotalogError("it has a longer note or rest than a MIDI file can hold")
            if "channel" in fields:
                yield mido.Message(kind, skip_checks=True, time=tick - reached, **fields)
            else:
                yield mido.MetaMessage(kind, time=tick - reached, **fields)
            reached = tick

    file = mido.MidiFile(type=int(len(tracks) != 1), ticks_per_beat=ticks_to_a_quarter, charset="utf-8")
    file.tracks += map(messages, tracks)
    stream = io.BytesIO()
    file.save(file=stream)
    return stream.getvalue()
