"""The names of intervals."""

from functools import cache

from notalog.score.model import SEMITONES

_MAJOR_SCALE = tuple(SEMITONES.values())
_PERFECT = (0, 3, 4)


@cache
def interval_names(steps: int, semitones: int) -> tuple[str, str]:
    """As strings for facts, up or down: the name, such as "M10", and the same within an octave."""
    size = abs(steps)
    width = abs(semitones) if steps == 0 else semitones if steps > 0 else -semitones
    excess = width - _MAJOR_SCALE[size % 7] - 12 * (size // 7)
    if size % 7 in _PERFECT:
        quality = "A" * excess or "d" * -excess or "P"
    else:
        quality = "A" * excess or "d" * (-excess - 1) or ("m" if excess else "M")
    return f'"{quality}{size + 1}"', f'"{quality}{size + 1 if size <= 7 else (size - 1) % 7 + 2}"'
