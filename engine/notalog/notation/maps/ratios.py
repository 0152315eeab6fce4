"""Just intonation: a chain of pure fifths, and a comma for each further prime."""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from notalog.notation.fields import Fields
from notalog.notation.maps.base import Option, PitchMap, Printed
from notalog.notation.pitches import MIDDLE_C, cents_of, fifths_of, from_fifths, name_of, parse_ratio, spellings
from notalog.notation.signs import plain_glyphs
from notalog.score import Pitch

# How far to look for a ratio, in cents, when only a sound is given.
_REACH = 20
_SAME = 1e-5


class Comma(NamedTuple):
    prime: int
    ratio: Fraction
    """Has the prime once, in its numerator."""
    threes: int
    over: tuple[str, ...]
    """The glyph for one, two or more of the prime in a numerator."""
    under: tuple[str, ...]


class RatioMap(PitchMap):
    diatonic = True
    fifth = cents_of(Fraction(3, 2)) / 100

    def __init__(self, fields: Fields, name: str) -> None:
        self.limit = 2 ** fields.whole("bits", 4, 26, 20)
        self.commas = [_read_comma(table) for table in fields.tables("commas")]
        self.joined: dict[tuple[int, str], str] = {}
        for table in fields.tables("joined", []):
            semitones, parts, glyphs = table.whole("semitones", -3, 3), table.glyphs("with"), table.glyphs("glyphs")
            table.finish()
            if len(parts) != len(glyphs):
                raise table.fault("glyphs", "as long as `with`")
            self.joined |= {(semitones, part): glyph for part, glyph in zip(parts, glyphs, strict=True)}
        self.tempered = fields.glyphs("tempered") if "tempered" in fields else ()
        if len(self.tempered) not in (0, 5):
            raise fields.fault("tempered", "five glyphs, from the double flat to the double sharp")

    def options(self, midi: float) -> list[Option]:
        if self.tempered and abs(midi - round(midi)) < _SAME and round(midi) % 12:
            return [
                Option(pitch, (self.tempered[int(pitch.alter) + 2],), pitch.midi, name_of(pitch), abs(int(pitch.alter)))
                for pitch in spellings(round(midi))
            ]
        cents = 100 * (midi - MIDDLE_C)
        near = []
        for octave in (math.floor(cents / 1200) + shift for shift in (-1, 0, 1)):
            within = cents - 1200 * octave
            low, high = (bisect_left(self._lattice, (within + side,)) for side in (-_REACH, _REACH))
            near += [(abs(size - within), above, below, octave) for size, above, below in self._lattice[low:high]]
        # A ratio that is both further off and more complex than another is no candidate.
        found, simplest = [], math.inf
        for _, above, below, octave in sorted(near):
            if above * below < simplest:
                shift = octave - math.floor(math.log2(above / below))
                if option := self.spell(Fraction(above, below) * Fraction(2) ** shift):
                    found.append(option)
                    simplest = above * below
        return found

    def spell(self, ratio: Fraction) -> Option | None:
        """A ratio to C4 by its prime factors; None if the style has no signs for it."""
        above, below, threes = ratio.numerator, ratio.denominator, 0
        glyphs, commas = [], 0.0
        for comma in self.commas:
            (above, ups), (below, downs) = _divide(above, comma.prime), _divide(below, comma.prime)
            if ups > len(comma.over) or downs > len(comma.under):
                return None
            if ups or downs:
                glyphs.append(comma.over[ups - 1] if ups else comma.under[downs - 1])
                threes -= (ups - downs) * comma.threes
                commas += (ups - downs) * cents_of(comma.ratio)
        (above, ups), (below, downs) = _divide(above, 3), _divide(below, 3)
        pitch = from_fifths(threes + ups - downs)
        if abs(pitch.alter) > 3 or (above * below).bit_count() > 1:
            return None
        midi = MIDDLE_C + cents_of(ratio) / 100
        pitch = pitch._replace(octave=4 + round((midi - commas / 100 - pitch.midi) / 12))
        semitones = int(pitch.alter)
        if glyphs and (joined := self.joined.get((semitones, glyphs[0]))):
            glyphs[0] = joined
        elif semitones or not glyphs:
            glyphs.insert(0, *plain_glyphs(semitones))
        return Option(pitch, tuple(glyphs), midi, name_of(pitch), ratio=ratio)

    def sound(self, note: Printed) -> float | None:
        if note.glyphs[0] in self.tempered:
            return note.pitch._replace(alter=self.tempered.index(note.glyphs[0]) - 2).midi
        if not all(glyph in self._meanings for glyph in note.glyphs):
            return None
        semitones, cents = map(sum, zip(*(self._meanings[glyph] for glyph in note.glyphs), strict=True))
        pitch = Pitch(note.pitch.step, semitones, note.pitch.octave)
        return pitch.midi + fifths_of(pitch) * (self.fifth - 7) + cents / 100

    @cached_property
    def _meanings(self) -> dict[str, tuple[int, float]]:
        """Whole semitones and further cents, by glyph."""
        meanings = {plain_glyphs(semitones)[0]: (semitones, 0.0) for semitones in range(-3, 4)}
        for comma in self.commas:
            for way, glyphs in ((1, comma.over), (-1, comma.under)):
                meanings |= {glyph: (0, way * n * cents_of(comma.ratio)) for n, glyph in enumerate(glyphs, 1)}
        for (semitones, part), glyph in self.joined.items():
            meanings[glyph] = (semitones, meanings.get(part, (0, 0.0))[1])
        return meanings

    @cached_property
    def _lattice(self) -> list[tuple[float, int, int]]:
        """Ratios of odd numbers whose product is under the limit, by their cents within an octave."""
        pairs = [(1, 1)]
        powers = [(3, 20, 20), *((comma.prime, len(comma.over), len(comma.under)) for comma in self.commas)]
        for prime, ups, downs in powers:
            factors = [*((prime**n, 1) for n in range(ups + 1)), *((1, prime**n) for n in range(1, downs + 1))]
            pairs = [(a * c, b * d) for a, b in pairs for c, d in factors if a * b * c * d <= self.limit]
        return sorted((1200 * (math.log2(above / below) % 1), above, below) for above, below in pairs)


def _divide(number: int, prime: int) -> tuple[int, int]:
    """What is left without the prime, and how often it went in."""
    count = 0
    while number % prime == 0:
        number, count = number // prime, count + 1
    return number, count


def _read_comma(fields: Fields) -> Comma:
    prime, ratio = fields.whole("prime", 5, 127), parse_ratio(fields.text("comma"))
    if any(prime % divisor == 0 for divisor in range(2, prime)):
        raise fields.fault("prime", "a prime number")
    expected = f'a small ratio of twos and threes with {prime} once in its numerator, like "80/81" for 5'
    if ratio is None or ratio.numerator % prime or abs(cents_of(ratio)) > 200:
        raise fields.fault("comma", expected)
    (above, ups), (below, downs) = _divide(ratio.numerator // prime, 3), _divide(ratio.denominator, 3)
    if (above * below).bit_count() > 1:
        raise fields.fault("comma", expected)
    comma = Comma(prime, ratio, ups - downs, fields.glyphs("over"), fields.glyphs("under"))
    fields.finish()
    return comma
