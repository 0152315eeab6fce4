"""Maps that follow an instrument: its fingerings, its drums or its strings."""

from dataclasses import replace

from notalog.errors import NotalogError
from notalog.notation.fields import Fields
from notalog.notation.maps.base import Option, PitchMap, Printed
from notalog.notation.pitches import at_height, name_of, parse_pitch, plain_spelling, spellings
from notalog.notation.signs import NATURAL, plain_glyphs
from notalog.notation.tuning import Tuning
from notalog.resources import shipped_table

# Strings whose nearest frets differ by less than this many semitones count as giving the same pitch.
_SAME_PITCH = 0.05


class FingeringMap(PitchMap):
    """Each step of a tuning is written as the note that has its fingering on the ordinary instrument."""

    tuning: Tuning

    def __init__(self, fields: Fields, tuning: Tuning) -> None:
        self.tuning = tuning
        self.first = fields.whole("step", -1000, 1000, 0)
        self.written: list[int] = fields.items("written", "MIDI numbers", int)
        if len(set(self.written)) < len(self.written) or not all(14 <= midi <= 127 for midi in self.written):
            raise fields.fault("written", "a list of different MIDI numbers from 14 to 127")

    def options(self, midi: float) -> list[Option]:
        step = self.tuning.nearest(midi)
        if not 0 <= step - self.first < len(self.written):
            return []
        return [
            Option(
                pitch, plain_glyphs(int(pitch.alter)), self.tuning.pitch(step), name_of(pitch), int(abs(pitch.alter))
            )
            for pitch in spellings(self.written[step - self.first])
        ]

    def sound(self, note: Printed) -> float | None:
        key = note.pitch.midi
        return self.tuning.pitch(self.first + self.written.index(int(key))) if key in self.written else None

    def compass(self) -> tuple[float, float]:
        return self.tuning.pitch(self.first), self.tuning.pitch(self.first + len(self.written) - 1)


class DrumMap(PitchMap):
    """Each General MIDI key has a position and a head; neither alone tells them apart."""

    tuning: Tuning

    def __init__(self, fields: Fields, name: str, bottom_line: int) -> None:
        self.tuning = Tuning(name, (0.0,), 100)
        self.drums: dict[float, Option] = {}
        self._keys: dict[tuple[int, str | None], int] = {}
        for table in fields.tables("drums"):
            key, position = table.whole("midi", 0, 127), table.whole("position", -12, 24)
            shape = table.text("head", "normal", ["normal", *shipped_table("musicxml.toml")["heads"]])
            head = None if shape == "normal" else shape
            drum = Option(at_height(bottom_line + position), NATURAL, key, table.text("name"), head=head)
            table.finish()
            other = self._keys.setdefault((position, head), key)
            if other != key or key in self.drums:
                raise NotalogError(
                    f"{drum.name} and {self.drums[other if other != key else key].name} cannot be told apart"
                )
            self.drums[key] = drum

    def options(self, midi: float) -> list[Option]:
        """A drum has no neighbours in pitch, so only its own key will do."""
        key = round(midi, 5)
        return [self.drums[key]] if key in self.drums else []

    def sound(self, note: Printed) -> float | None:
        return self._keys.get((note.position, note.head))

    def compass(self) -> tuple[float, float]:
        return min(self.drums), max(self.drums)


class StringMap(PitchMap):
    """Tablature. The frets of every string follow the same tuning."""

    def __init__(self, fields: Fields, fretting: Tuning) -> None:
        self.strings = [parse_pitch(pitch) for pitch in fields.items("strings", "pitches", str, int, float)]
        if len(self.strings) > 14 or min(self.strings) < 12:
            raise fields.fault("strings", "at most 14 pitches, from C0 up")
        self.frets = fields.whole("frets", 0, 200)
        self.span = fields.whole("span", 0, 200, 4)
        self._necks = [replace(fretting, reference=pitch) for pitch in reversed(self.strings)]
        if all(fretting.has_interval(pitch - self.strings[0]) for pitch in self.strings):
            self.tuning = self._necks[-1]

    def options(self, midi: float, capo: int = 0) -> list[Option]:
        """Frets count from the capo."""
        found = []
        pitch = plain_spelling(round(midi))
        for string, neck in enumerate(self._necks, 1):
            if capo <= (fret := neck.nearest(midi)) <= self.frets:
                found.append(Option(pitch, NATURAL, neck.pitch(fret), name_of(pitch), string=string, fret=fret - capo))
        closest = min((abs(option.midi - midi) for option in found), default=0)
        return [option for option in found if abs(option.midi - midi) <= closest + _SAME_PITCH]

    def sound(self, note: Printed) -> float | None:
        """A tablature's notes keep their pitch beside string and fret."""
        return note.pitch.midi

    def compass(self) -> tuple[float, float]:
        return min(self.strings), max(neck.pitch(self.frets) for neck in self._necks)
