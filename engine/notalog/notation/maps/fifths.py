"""Equal divisions of the octave whose letters lie on a chain of fifths."""

from collections import defaultdict
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.fields import Fields
from notalog.notation.maps.base import Option, PitchMap, Printed
from notalog.notation.pitches import fifths_of, name_of
from notalog.notation.signs import glyph_of, musicxml_name, plain_glyphs
from notalog.notation.tuning import Tuning
from notalog.score import Pitch
from notalog.score.model import STEPS


class Sign(NamedTuple):
    steps: int
    semitones: int
    glyphs: tuple[str, ...]
    rare: bool


class FifthsMap(PitchMap):
    diatonic = True
    tuning: Tuning

    def __init__(self, fields: Fields, name: str) -> None:
        self.size = fields.whole("steps", 5, 1200)
        fifth = fields.whole("fifth", 1, self.size - 1)
        self.fifth = 12 * fifth / self.size
        self.centre = fields.whole("centre", -7, 14, self.centre)
        self.tuning = Tuning(name, tuple(1200 * step / self.size for step in range(self.size)), 1200, reference=0)
        chain = {letter: fifths_of(Pitch(letter, 0, 4)) for letter in STEPS}
        self.naturals = {letter: fifths * fifth - 4 * fifths // 7 * self.size for letter, fifths in chain.items()}
        self.signs = [_read_sign(table) for table in fields.tables("signs")]
        self._by_degree: dict[int, list[tuple[str, Sign]]] = defaultdict(list)
        for letter, natural in self.naturals.items():
            for sign in self.signs:
                self._by_degree[(natural + sign.steps) % self.size].append((letter, sign))
        if missing := [degree for degree in range(self.size) if degree not in self._by_degree]:
            raise NotalogError(f"no letter and sign reaches step {missing[0]} above C; add to `signs`")
        self.by_glyphs = {sign.glyphs: sign for sign in self.signs}
        if len(self.by_glyphs) < len(self.signs):
            raise NotalogError("two entries of `signs` have the same glyphs, so a reader could not tell them apart")
        if not any(sign.steps == 0 for sign in self.signs):
            raise NotalogError("`signs` needs a natural: an entry with steps = 0")
        for sign in self.signs:  # Files name the koma flat "quarter-flat", whose usual glyph is another.
            if (word := musicxml_name(sign.glyphs[0])) != "other":
                self.by_glyphs.setdefault((glyph_of(word), *sign.glyphs[1:]), sign)

    def options(self, midi: float) -> list[Option]:
        step = self.tuning.nearest(midi)
        found = []
        for letter, sign in self._by_degree[step % self.size]:
            pitch = Pitch(letter, sign.semitones, (step - self.naturals[letter] - sign.steps) // self.size - 1)
            weight = 2 * abs(sign.semitones) + sign.rare
            found.append(Option(pitch, sign.glyphs, self.tuning.pitch(step), name_of(pitch), weight))
        return found

    def sound(self, note: Printed) -> float | None:
        if (sign := self.by_glyphs.get(note.glyphs)) is None:
            return None
        return self.tuning.pitch((note.pitch.octave + 1) * self.size + self.naturals[note.pitch.step] + sign.steps)

    def key_glyphs(self, semitones: int) -> tuple[str, ...]:
        sign = self.by_glyphs.get(plain_glyphs(semitones))
        return sign.glyphs if sign else ()


def _read_sign(fields: Fields) -> Sign:
    steps, semitones = fields.whole("steps", -1200, 1200), fields.whole("semitones", -3, 3, 0)
    sign = Sign(steps, semitones, fields.glyphs("glyphs"), fields.flag("rare"))
    fields.finish()
    return sign
