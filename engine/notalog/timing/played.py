"""What a keyboard records: notes and pedal, in seconds."""

from typing import NamedTuple

# About a day. MIDI cannot hold much longer gaps, and doubles stay exact to far below a microsecond.
MAX_SECONDS = 100_000.0


class PlayedNote(NamedTuple):
    onset: float
    offset: float
    pitch: int
    dynamic: float
    """From 0 to 1; a MIDI velocity divided by 127."""
    channel: int = 0


class Pedal(NamedTuple):
    time: float
    controller: int
    """64 is the sustaining pedal and 67 the soft one."""
    value: int
