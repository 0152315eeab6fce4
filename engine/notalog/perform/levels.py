"""The level that a second ending or a coda takes over from the music played before it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from notalog.perform.curve import Curve
from notalog.perform.loudness import Loudness
from notalog.score import Mark, Part, Score


def with_levels_restated(
    score: Score,
    curves: Sequence[Curve],
    landings: Sequence[tuple[int, int]],
    levels: Sequence[str],
    loudness: Loudness,
) -> Score | None:
    """The score with a level at each landing, in the parts that the page would mislead there; None if there are none.

    `curves` follow the page. Stated as a mark, the level also sizes the hairpins that set out from it.
    """
    scale = {level: loudness.levels[level] for level in levels if level in loudness.levels}
    parts = []
    for part in score.parts:
        own = [curve for curve in curves if curve.line.part is part]
        astray = [each for each in landings if any(_misleads(curve, *each) for curve in own)]
        marks = [mark for curve in own for mark in _restated(part, curve, astray, scale)]
        parts.append(replace(part, marks=[*part.marks, *marks]) if marks else part)
    return None if all(new is old for new, old in zip(parts, score.parts, strict=True)) else replace(score, parts=parts)


def _misleads(curve: Curve, left: int, landing: int) -> bool:
    line, (low, high) = curve.line, sorted((left, landing))
    changes = (*curve.analysis.written_levels, *(hairpin.start for hairpin in line.hairpins))
    return landing not in curve.analysis.written_levels and any(low <= time < high for time in changes)


def _restated(part: Part, curve: Curve, landings: Sequence[tuple[int, int]], scale: dict[str, int]) -> Iterator[Mark]:
    line, written = curve.line, curve.analysis.written_levels
    errors: dict[int, float] = {}
    for left, landing in landings:
        if landing not in written:
            since = max((time for time in (*written, *errors) if time < left), default=-1)
            reached = curve.before(left) + errors.get(since, 0)
            level = min(scale, key=lambda each: abs(scale[each] - reached))
            errors[landing] = scale[level] - curve.at(landing)
            yield Mark(f"{line.id} at {landing}", "dynamic", line.staff or 1, landing, level, voice=line.voice)
