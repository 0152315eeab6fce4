"""The typed score that every reader produces and every subject reads."""

from notalog.score.model import (
    Bar,
    Clef,
    Guess,
    Key,
    Link,
    Lyric,
    Mark,
    Metre,
    Movement,
    Note,
    Part,
    Pitch,
    Rest,
    Score,
    Tempo,
    Transposition,
    Wedge,
)
from notalog.score.places import Place, place_of

__all__ = [
    "Bar",
    "Clef",
    "Guess",
    "Key",
    "Link",
    "Lyric",
    "Mark",
    "Metre",
    "Movement",
    "Note",
    "Part",
    "Pitch",
    "Place",
    "Rest",
    "Score",
    "Tempo",
    "Transposition",
    "Wedge",
    "place_of",
]
