"""Which pitches the lines of a staff stand for, as `Pitch.height` counts them."""

from notalog.score.model import Clef

TREBLE = Clef(0, 1, "G", 2)

_NAMED_HEIGHTS = {"G": 32, "C": 28, "F": 24}


def line_height(clef: Clef, line: int) -> int | None:
    """Lines count from the lowest, 1. None under a clef that names no pitch."""
    named = _NAMED_HEIGHTS.get(clef.sign)
    return None if named is None else named + 2 * (line - clef.line) + 7 * clef.octave


def bottom_line(clef: Clef) -> int:
    """A percussion staff counts like a treble staff."""
    height = line_height(clef, 1)
    return bottom_line(TREBLE) if height is None else height


def middle_line(clef: Clef) -> int:
    return bottom_line(clef) + 4
