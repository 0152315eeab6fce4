"""Operations on two maps: scaling the difference between voices, and transferring values."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise

from notalog.errors import NotalogError
from notalog.timing.curves import Warp, between, rising
from notalog.timing.maps import MAX_FACTOR, ExpressionMap, Point, Ramp, Section, factor_at


class _Voice:
    """Sequences that follow one another, read as one series of values in score time."""

    def __init__(self, name: str, sections: Sequence[Section]) -> None:
        ordered = sorted(sections, key=lambda section: section.start)
        if any(later.start < earlier.end.time for earlier, later in pairwise(ordered)):
            raise NotalogError(f"the level '{name}' has objects that sound together; choose one voice with --part")
        # At a barline a voice's own onset replaces the end of its last section, which is that of the whole bar.
        self.values = dict(point for section in ordered for point in section.known())
        self._times = list(self.values)
        self._gaps = [earlier.end.time for earlier, later in pairwise(ordered) if earlier.end.time < later.start]

    def at(self, time: Fraction) -> float | None:
        if time in self.values:
            return self.values[time]
        index = bisect_left(self._times, time)
        if not 0 < index < len(self._times):
            return None
        early, late = self._times[index - 1 : index + 1]
        if bisect_left(self._gaps, early) != bisect_left(self._gaps, late):
            return None
        return between(float((time - early) / (late - early)), 0, self.values[early], 1, self.values[late])


def interpolate_maps(
    first: ExpressionMap, second: ExpressionMap, factor: float | Ramp, reference: float = 0.0
) -> tuple[ExpressionMap, ExpressionMap]:
    """Scale the distance of two voices from a reference between them: 0 is the first voice, 1 the second."""
    _comparable(first, second)
    if any(section.type != "S" for section in (*first.sections, *second.sections)):
        raise NotalogError("only maps of sequences (S) can be interpolated")
    if not abs(reference) <= MAX_FACTOR:
        raise NotalogError(f"the reference {reference:g} is out of range; 0 is the first voice and 1 the second")
    ours, theirs = (_Voice(each.level.name, each.sections).values for each in (first, second))
    shared = [time for time in ours if time in theirs]
    if first.of_onsets:  # Onsets played out of order follow their own voice, so that factor 1 changes nothing.
        for values in (ours, theirs):
            shared = [shared[index] for index in rising([values[time] for time in shared])]
    centres = [ours[time] + reference * (theirs[time] - ours[time]) for time in shared]

    def moved(voice: ExpressionMap, values: dict[Fraction, float]) -> ExpressionMap:
        old = [values[time] for time in shared]
        new = [
            value + (factor_at(factor, time) - 1) * (value - centre)
            for time, value, centre in zip(shared, old, centres, strict=True)
        ]
        if voice.of_onsets:
            warp = Warp(zip(old, accumulate(new, max), strict=True))
            return voice.with_sections(section.changed(lambda _, value: warp(value)) for section in voice.sections)
        scaled = dict(zip(shared, new, strict=True))
        return voice.with_sections(
            section.changed(lambda point, value: scaled.get(point.time, value)) for section in voice.sections
        )

    return moved(first, ours), moved(second, theirs)


def transfer_map(source: ExpressionMap, target: ExpressionMap) -> ExpressionMap:
    """The structure of `target` with the values of `source`; they are missing where the source has none to give.

    Sequences are read at each component's score time. Chords and ornaments are paired by score time and pitch,
    and keep their own place in performance time.
    """
    _comparable(source, target)
    types = {section.type for section in (*source.sections, *target.sections)}
    if len(types) > 1:
        raise NotalogError(
            f"the levels '{source.level.name}' and '{target.level.name}' are of different types "
            f"({' and '.join(sorted(types))}), so the values of one do not fit the other"
        )
    if types != {"S"}:
        return _paired(source, target)
    lanes: dict[str, list[Section]] = defaultdict(list)
    for section in source.sections:
        lanes[section.label].append(section)
    voices = {label: _Voice(source.level.name, sections) for label, sections in lanes.items()}
    if len(voices) > 1 and not any(section.label in voices for section in target.sections):
        raise NotalogError(f"the level '{source.level.name}' has several voices; choose one with --part")
    only = next(iter(voices.values())) if len(voices) == 1 else None

    def taken(section: Section) -> Section:
        voice = voices.get(section.label, only)
        return section.changed(lambda point, _: voice.at(point.time) if voice else None)

    return target.with_sections(map(taken, target.sections))


def _paired(source: ExpressionMap, target: ExpressionMap) -> ExpressionMap:
    given: dict[tuple[Fraction, str], list[float]] = defaultdict(list)
    for section in source.sections:
        origin = section.origin() if source.of_onsets else 0.0
        for point in section.points:
            if point.value is not None and origin is not None:
                given[section.start, point.label].append(point.value - origin)

    def taken(section: Section) -> Section:
        origin = section.origin() if target.of_onsets else 0.0

        def value(point: Point, own: float) -> float:
            found = given.get((section.start, point.label))
            return origin + found.pop(0) if found and origin is not None else own

        return replace(section.changed(value), end=section.end)

    return target.with_sections(map(taken, target.sections))


def _comparable(first: ExpressionMap, second: ExpressionMap) -> None:
    if first.expression != second.expression:
        raise NotalogError(f"a map of {first.expression} cannot be combined with one of {second.expression}")
