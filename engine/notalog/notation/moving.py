"""Transposing and fitting: the only things that change a sound."""

import re
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.pitches import cents_of, parse_ratio, with_unit
from notalog.notation.style import Style
from notalog.notation.tuning import Tuning

_FURTHEST_CENTS = 13_200


class Move(NamedTuple):
    semitones: float = 0
    steps: int = 0
    """Of the style's tuning."""
    fit: bool = False

    def apply(self, sounds: list[float], style: Style) -> tuple[list[float], list[float]]:
        """The new sounds, and by how many cents fitting moved each of them."""
        if self.semitones:
            sounds = [sound + self.semitones for sound in sounds]
        if not (self.steps or self.fit):
            return sounds, []
        tuning = _tuning_of(style)
        nearest = {sound: tuning.nearest(sound) for sound in set(sounds)}
        errors = [sound - tuning.pitch(nearest[sound]) for sound in sounds]
        moved = [tuning.pitch(nearest[sound] + self.steps) for sound in sounds]
        if self.fit:
            return moved, [-100 * error for error in errors]
        return [sound + error for sound, error in zip(moved, errors, strict=True)], []

    def size(self, style: Style) -> float:
        """The interval in semitones; in an unequal tuning, its average."""
        if not self.steps:
            return self.semitones
        tuning = _tuning_of(style)
        return self.steps * tuning.period / len(tuning.degrees) / 100


def _tuning_of(style: Style) -> Tuning:
    if tuning := style.tuning or style.map.tuning:
        return tuning
    raise NotalogError(f"the style {style.name} has no fixed steps to count or fit to; name them with --tuning")


def parse_move(interval: str | None, fit: bool) -> Move:
    """`700c`, `3/2` or `-2steps`. A ratio under 1, or with a minus, goes down."""
    if interval is None:
        return Move(fit=fit)
    number, unit = with_unit(interval) or (0, None)
    if ratio := parse_ratio(re.sub(r"^\s*[+−-]", "", interval)):
        number, unit = cents_of(ratio) * (-1 if re.match(r"\s*[−-]", interval) else 1), "c"
    if unit == "s" and number % 1 == 0 and abs(number) <= _FURTHEST_CENTS:
        return Move(0, int(number), fit)
    if unit == "c" and abs(number) <= _FURTHEST_CENTS:
        return Move(number / 100, 0, fit)
    cause = "write cents (700c), a ratio (3/2) or whole steps of the tuning (-2steps), within eleven octaves"
    raise NotalogError(f"cannot transpose by '{interval[:40]}'; {cause}")
