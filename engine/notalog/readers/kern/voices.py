"""Which voice each column is, while spines split, join and change places."""

from collections import Counter
from dataclasses import dataclass, field

from notalog.readers.kern.spines import KERN, Column, Row, Track
from notalog.readers.kern.staves import Staff
from notalog.score import Note, Rest


@dataclass(slots=True)
class Beam:
    stems: list[Note | Rest] = field(default_factory=list)
    depth: int = 0
    """How many more `L` than `J` it has had."""


@dataclass(slots=True)
class Voice:
    """What one column is in the middle of."""

    home: Staff
    """The staff that it starts on and is numbered by."""
    staff: Staff
    until: int
    layer: int = 1
    stem: str | None = None
    """Which way its stems go on its own staff, where notes do not say."""
    graces: int = 0
    beams: dict[bool, Beam] = field(default_factory=dict)
    """The open ones, of ordinary and of grace notes."""
    tuplet: list[Note | Rest] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    """Layout comments that wait for the next token."""
    left_out: bool = False


def seat(row: Row, before: dict[Column, Voice], staves: dict[Track, list[Staff]], time: int) -> dict[Column, Voice]:
    """Spines that share a staff count from the right, which is the top. The halves of a split count from the left."""
    voices: dict[Column, Voice] = {}
    halves: Counter[Track] = Counter()
    further: Counter[Staff] = Counter()
    for column, _ in row.cells:
        track = column.track
        voice = voices[column] = before.get(column) or _new_voice(column, before, staves[track][0], time)
        halves[track] += 1
        sharing = voice.home.tracks
        if track.kind != KERN:
            voice.layer = halves[track]
        elif halves[track] > 1:
            further[voice.home] += 1
            voice.layer, voice.stem = len(sharing) + further[voice.home], None
        else:
            voice.layer = sharing.index(track) + 1
            voice.stem = {sharing[0]: "up", sharing[-1]: "down"}.get(track) if len(sharing) > 1 else None
    return voices


def _new_voice(column: Column, before: dict[Column, Voice], home: Staff, time: int) -> Voice:
    parents = [before[parent] for parent in _ancestors(column, before)]
    if not parents:
        return Voice(home, home, time)
    staff = parents[0].staff if parents[0].home is home else home
    voice = Voice(home, staff, max(parent.until for parent in parents), left_out=parents[0].left_out)
    if len(parents) > 1:
        voice.beams, voice.tuplet = parents[0].beams or parents[-1].beams, parents[0].tuplet
    return voice


def _ancestors(column: Column, known: dict[Column, Voice]) -> list[Column]:
    """The columns of the line before that this one comes from; three or more may have joined."""
    found, waiting = [], list(reversed(column.parents))
    while waiting:
        parent = waiting.pop()
        if parent in known:
            found.append(parent)
        else:
            waiting += reversed(parent.parents)
    return found
