"""A tuning: numbered steps that repeat at a period."""

import math
import re
from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from notalog.errors import NotalogError
from notalog.notation.pitches import MIDDLE_C, cents_of
from notalog.notation.scala import read_scala

_EQUAL = re.compile(r"([1-9]\d{0,3})-?ed(o|[1-9]\d{0,3}(?:/[1-9]\d{0,3})?)", re.IGNORECASE | re.ASCII)
_PERIODS = (10, 12_000)


@dataclass(frozen=True)
class Tuning:
    name: str
    degrees: tuple[float, ...]
    """Cents above the reference, rising from 0 to just under the period."""
    period: float
    reference: float = MIDDLE_C
    """The MIDI pitch of step 0."""

    def pitch(self, step: int) -> float:
        periods, degree = divmod(step, len(self.degrees))
        return self.reference + (periods * self.period + self.degrees[degree]) / 100

    def nearest(self, midi: float) -> int:
        """The nearest step; halfway between two, the lower."""
        periods, cents = divmod(100 * (midi - self.reference), self.period)
        above = int(periods) * len(self.degrees) + bisect_left(self.degrees, cents)
        return above if self.pitch(above) - midi < midi - self.pitch(above - 1) - 1e-9 else above - 1

    def fit(self, midi: float) -> float:
        return self.pitch(self.nearest(midi))

    def has_interval(self, semitones: float) -> bool:
        """Whether moving by this interval leads from every step to another."""
        moved = (self.pitch(step) + semitones for step in range(len(self.degrees)))
        return all(math.isclose(self.fit(pitch), pitch, abs_tol=1e-6) for pitch in moved)


def equal_tuning(name: str, reference: float = MIDDLE_C) -> Tuning | None:
    """`19edo` divides the octave, `13ed3` the ratio 3:1 and `9ed3/2` the fifth."""
    if not (match := _EQUAL.fullmatch(name)):
        return None
    steps, period = int(match[1]), cents_of(Fraction(2 if match[2] in "oO" else match[2]))
    _check_period(period, name)
    return Tuning(name, tuple(period * step / steps for step in range(steps)), period, reference)


def scala_tuning(path: Path, reference: float = MIDDLE_C) -> Tuning:
    *pitches, period = read_scala(path)
    _check_period(period, path)
    # Files list their pitches in any order, and some beyond the period.
    degrees = {round(cents % period, 9) % round(period, 9) for cents in pitches}
    return Tuning(path.name, tuple(sorted({0.0, *degrees})), period, reference)


def _check_period(period: float, where: str | Path) -> None:
    if not _PERIODS[0] <= period <= _PERIODS[1]:
        cause = f"it repeats after {period:.6g} cents; a period lies between {_PERIODS[0]} and {_PERIODS[1]}"
        raise NotalogError(cause, where)
