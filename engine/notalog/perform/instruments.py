"""What a part sounds like at each time: its program, whether it is a drum, and its octave doublings."""

from bisect import bisect_right
from typing import NamedTuple

from notalog.music.instruments import instruments_named
from notalog.resources import shipped_table
from notalog.score import Note, Part
from notalog.writers.midi import DRUM_CHANNEL


class Voicing(NamedTuple):
    onset: int
    program: int
    channel: int
    """As the file counts it, from 1; 0 if unsaid."""


class Instruments:
    def __init__(self, part: Part) -> None:
        self.part = part
        first = part.program if part.program is not None else _program_named(part.name)
        self.changes = [Voicing(0, min(max(first or 0, 0), 127), 0)]
        for onset, name, sound, program, channel in part.instruments:
            if program < 0:
                # The first instrument is the part's own.
                named = _program_named(name or sound) if onset or part.program is None else None
                program = self.changes[-1].program if named is None else named
            self.changes.append(Voicing(onset, min(program, 127), channel))

    def is_drum(self, note: Note) -> bool:
        """On MIDI's drum channel, or unpitched, unless it has another channel and no drum's key, as a speaker has."""
        channel = self.changes[bisect_right(self.changes, note.onset, key=lambda each: each.onset) - 1].channel
        spoken = channel and note.midi == note.pitch.midi
        return channel == DRUM_CHANNEL + 1 or ("unpitched" in note.signs and not spoken)

    def octaves(self, note: Note) -> set[int]:
        """In which octaves the note sounds, the written one being 0."""
        own = [each for each in self.part.doublings if each.onset <= note.onset and each.staff in (0, note.staff)]
        lasting = [each.octaves for each in own if each.end < 0]
        return {0, *lasting[-1:], *(each.octaves for each in own if note.onset < each.end)}


def _program_named(name: str) -> int | None:
    """General MIDI has no bass clarinet, so failing the whole name, one of its words will do."""
    known = shipped_table("notation", "instruments.toml")["instruments"]
    named = (each for text in (name, *name.split()) for each in instruments_named(text, None, False))
    return next((program for each in named for program in known[each].get("programs", ())), None)
