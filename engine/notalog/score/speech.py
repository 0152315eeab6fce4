"""Lengths, pitches and intervals as a musician says them."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from notalog.resources import shipped_table
from notalog.score.intervals import interval_names

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_SIZES = [
    "unison",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "octave",
    "ninth",
    "tenth",
    "eleventh",
    "twelfth",
    "thirteenth",
    "fourteenth",
]
_QUALITIES = {"P": "", "M": "major ", "m": "minor ", "A": "augmented ", "d": "diminished "}
_SIGNS = {-2: "double flat", -1: "flat", 0: "natural", 1: "sharp", 2: "double sharp"}
_DOTS = {"": Fraction(1), "dotted ": Fraction(3, 2), "double-dotted ": Fraction(7, 4), "triplet ": Fraction(2, 3)}
_TUPLETS = {"triplet ": Fraction(2, 3), "quintuplet ": Fraction(4, 5), "septuplet ": Fraction(4, 7)}
_SHORTEST = Fraction(1, 128)


def counted(count: int, noun: str) -> str:
    return f"{_NUMBERS[count] if 0 <= count < len(_NUMBERS) else count} {noun}{'s' * (count != 1)}"


def listed(words: Sequence[str], most: int) -> str:
    """Such as "3, 7 and 9", or "3, 7 and 4 more"."""
    shown = [*words[: most - 1], f"{len(words) - most + 1} more"] if len(words) > most else list(words)
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def _one(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeio' else 'a'} {noun}"


@cache
def _values() -> dict[str, Fraction]:
    """From long to short."""
    lengths = {name: Fraction(wholes) for name, wholes in shipped_table("note-values.toml").items()}
    return {
        f"{name} note" if name in ("whole", "half") else name: wholes for name, wholes in lengths.items() if wholes <= 2
    }


def length_in_words(wholes: Fraction) -> str:
    """Such as "a dotted quarter", "five eighths" or "about a 32nd"."""
    if wholes <= 0:
        return "nothing"
    for prefix, factor in _DOTS.items():
        if name := next((name for name, value in _values().items() if value * factor == wholes), None):
            return _one(prefix + name)
    for prefix, factor in {"": Fraction(1), **_TUPLETS}.items():
        for name, value in _values().items():
            count = wholes / (value * factor)
            # Nobody counts nineteen 1024ths.
            most = 32 if value >= Fraction(1, 32) else 7 if value >= _SHORTEST else 1
            if count.denominator == 1 and 4 * value <= 1 and (count <= most or 4 * value * factor == 1):
                return _one(prefix + name) if count == 1 else counted(int(count), prefix + name)
    unit = next((value for value in _values().values() if 2 * value <= wholes and 4 * value <= 1), _SHORTEST)
    unit = max(unit, _SHORTEST)
    return f"about {length_in_words(round(wholes / unit) * unit)}" if wholes > _SHORTEST else "less than a 128th"


def pitch_in_words(step: str, alter: float) -> str:
    return f"{step} {_SIGNS.get(alter) or f'{alter:+g}'}"  # type: ignore[call-overload]


def interval_in_words(steps: int, semitones: int) -> str:
    """Up or down: "a fifth", "a minor third", "two octaves and a major second"."""
    quality, size = re.findall(r"[A-Za-z]+|\d+", interval_names(steps, semitones)[0])
    if int(size) > len(_SIZES):
        octaves, sign = abs(steps) // 7, 1 if steps > 0 else -1
        rest = steps - 7 * octaves * sign, semitones - 12 * octaves * sign
        return counted(octaves, "octave") + (f" and {interval_in_words(*rest)}" if any(rest) else "")
    return _one("doubly " * (len(quality) > 1) + _QUALITIES[quality[0]] + _SIZES[int(size) - 1])
