"""Scaling the sections of a map (frames 6 to 11), and stretching a background along."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise
from statistics import fmean

from notalog.errors import NotalogError
from notalog.timing.curves import Warp, rising
from notalog.timing.layout import ORNAMENTED
from notalog.timing.maps import ExpressionMap, Ramp, Section, factor_at


def scale_map(expression_map: ExpressionMap, factor: float | Ramp) -> ExpressionMap:
    """Exaggerate (above 1), reduce (below 1), remove (0) or invert (below 0) the expression of each section."""

    def scaled(section: Section) -> Section:
        known = section.known()
        amount = factor_at(factor, known[0][0] if known and section.type == "S" else section.start)
        if amount == 1:
            return section
        if expression_map.of_onsets:
            return _OF_ONSETS[section.type](section, amount)
        return (_ornament_distance if section.type in ORNAMENTED else _articulation)(section, amount)

    return expression_map.with_sections(map(scaled, expression_map.sections))


def stretch_map(background: ExpressionMap, old: ExpressionMap, new: ExpressionMap) -> ExpressionMap:
    """Move the onsets of `background` as the foreground moved from `old` to `new`."""
    if not (background.of_onsets and old.of_onsets and new.of_onsets):
        raise NotalogError("only maps of onsets can be stretched")
    if [len(section.points) for section in old.sections] != [len(section.points) for section in new.sections]:
        raise NotalogError("the old and the new foreground are not maps of the same level")
    warp = Warp(onset_pairs(old, new))
    return background.with_sections(section.changed(lambda _, value: warp(value)) for section in background.sections)


def onset_pairs(old: ExpressionMap, new: ExpressionMap) -> list[tuple[float, float]]:
    return [
        (before.value, after.value)
        for was, now in zip(old.sections, new.sections, strict=True)
        for before, after in zip((*was.points, was.end), (*now.points, now.end), strict=True)
        if before.value is not None and after.value is not None
    ]


def _tempo(section: Section, factor: float) -> Section:
    """Frame 6. Points that were played out of order have no tempo, and move with the points round them."""
    known = list(dict(section.known()).items())
    if len(known) < 3:
        return section
    first, last = known[0][1], known[-1][1]
    inner = [point for point in known if first < point[1] < last]
    if not inner:
        return section
    firm = [known[0], *(inner[index] for index in rising([onset for _, onset in inner])), known[-1]]
    # In logarithms, so that no factor overflows.
    logs = [
        (1 - factor) * math.log(later - time) + factor * math.log(following - onset)
        for (time, onset), (later, following) in pairwise(firm)
    ]
    longest = max(logs)
    sums = list(accumulate(math.exp(each - longest) for each in logs))
    onsets = [first, *(min(last, first + (last - first) * each / sums[-1]) for each in sums[:-1]), last]
    warp = Warp(zip((onset for _, onset in firm), onsets, strict=True))
    return section.changed(lambda _, value: warp(value))


def _ornament_tempo(section: Section, factor: float) -> Section:
    """Frame 7."""
    known = section.known()
    if len(known) < 3 or not all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(known)):
        return section
    (ornament_time, ornament), (main_time, main), (end_time, following) = known
    in_main_tempo = float((main_time - ornament_time) / (end_time - main_time)) * (following - main)
    # A length beyond this bound is refused when the map is imposed.
    stretch = math.exp(min(100.0, factor * (math.log(main - ornament) - math.log(in_main_tempo))))
    return _with_ornament(section, main - in_main_tempo * stretch)


def _asynchrony(section: Section, factor: float) -> Section:
    """Frame 8. A note that was played after the next onset is not pushed later still, nor pulled in."""
    onsets = [point.value for point in section.points if point.value is not None]
    if not onsets:
        return section
    earliest = min(onsets)
    lead = min(factor * (onset - earliest) for onset in onsets)
    limit = math.inf if section.end.value is None else section.end.value
    spread = section.changed(lambda _, onset: min(max(limit, onset), earliest + factor * (onset - earliest) - lead))
    return replace(spread, end=section.end)


def _ornament_distance(section: Section, factor: float) -> Section:
    """Frames 9 and 11."""
    ornament, main = (point.value for point in section.points)
    return section if ornament is None or main is None else _with_ornament(section, main + factor * (ornament - main))


def _articulation(section: Section, factor: float) -> Section:
    """Frame 10."""
    values = [value for _, value in section.known()]
    mean = fmean(values) if values else 0.0
    return section.changed(lambda _, value: mean + factor * (value - mean))


def _with_ornament(section: Section, value: float) -> Section:
    ornament, main = section.points
    return replace(section, points=(ornament._replace(value=value), main))


_OF_ONSETS = {"S": _tempo, "APPOG": _ornament_tempo, "P": _asynchrony, "ACCIA": _ornament_distance}
