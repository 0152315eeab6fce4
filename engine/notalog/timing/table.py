"""Expression maps as CSV."""

import csv
import io
from itertools import pairwise

from notalog.timing.maps import ExpressionMap, Section
from notalog.timing.performance import TimedPerformance

COLUMNS = ("section", "type", "component", "label", "bar", "score_time", "wholes", "expression", "value", "onset")


def map_rows(performance: TimedPerformance, expression_map: ExpressionMap) -> list[dict[str, object]]:
    """One row for each component, and in a map of onsets one more for each section's end."""
    rows: list[dict[str, object]] = []
    for number, section in enumerate(expression_map.sections, 1):
        of_onsets = expression_map.of_onsets
        points = (*section.points, section.end) if of_onsets else section.points
        values = _of_onsets(section) if of_onsets else [point.value for point in points]
        for place, (point, value) in enumerate(zip(points, values, strict=True), 1):
            bar = performance._structure.bar_at(point.time if section.type == "S" else section.start)
            cells = (
                number, section.type, place if place <= len(section.points) else "end", point.label,
                bar and bar.label, str(point.time), _rounded(float(point.time)), expression_map.expression,
                _rounded(value), _rounded(point.value) if of_onsets else None,
            )  # fmt: skip
            rows.append(dict(zip(COLUMNS, cells, strict=True)))
    return rows


def map_csv(performance: TimedPerformance, expression_map: ExpressionMap) -> str:
    """A map as CSV. Tempo is in quarter notes a minute, proportion a ratio, and all else seconds."""
    stream = io.StringIO()
    writer = csv.DictWriter(stream, COLUMNS, lineterminator="\n")
    writer.writeheader()
    for row in map_rows(performance, expression_map):
        label = str(row["label"])
        # A spreadsheet would run a name that starts like a formula.
        writer.writerow({**row, "label": f"'{label}" if label.startswith(tuple("=+-@\t\r")) else label})
    return stream.getvalue()


def _of_onsets(section: Section) -> list[float | None]:
    """The tempo up to the next point, or the asynchrony against the object's own onset."""
    if section.type in ("P", "ACCIA"):
        origin = section.origin()
        return [*(None if origin is None or value is None else value - origin for _, value, _ in section.points), None]
    tempi = {
        time: 240 * float(later - time) / (following - onset)
        for (time, onset), (later, following) in pairwise(section.known())
        if following > onset
    }
    return [None if point.value is None else tempi.get(point.time) for point in (*section.points, section.end)]


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 6)
