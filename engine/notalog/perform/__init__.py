"""Making an interpretation audible: its curve, the loudness of each note, and the order and tempo of playing."""

from notalog.form import Passage, playing_order
from notalog.perform.curve import Curve, Swell
from notalog.perform.loudness import Loudness, NoteLoudness, read_loudness
from notalog.perform.midi import to_midi
from notalog.perform.performance import Performance, perform
from notalog.perform.picture import to_svg
from notalog.perform.sounding import PlayedNote, played_notes
from notalog.perform.table import to_csv
from notalog.perform.tempo import TempoMap

__all__ = [
    "Curve",
    "Loudness",
    "NoteLoudness",
    "Passage",
    "Performance",
    "PlayedNote",
    "Swell",
    "TempoMap",
    "perform",
    "played_notes",
    "playing_order",
    "read_loudness",
    "to_csv",
    "to_midi",
    "to_svg",
]
