"""The curves of loudness, as the lanes draw them."""

from typing import Any

from notalog.perform import Curve, Performance, read_loudness
from notalog.report.scope import Scope


def lanes_json(scope: Scope, usual: Performance | None) -> dict[str, Any]:
    lines = [
        {
            "id": curve.line.id,
            "label": curve.line.label,
            "part": scope.index(curve.line.part.id),
            "curve": curve_json(curve, *scope.spans[curve.line.part.id]),
        }
        for curve in (usual.curves if usual else ())
        if curve.line.part.id in scope.spans
    ]
    return {"levels": dict(read_loudness().levels), "lines": lines}


def curve_json(curve: Curve, start: int, end: int) -> dict[str, object]:
    written = curve.analysis.written_levels
    inside = [point for point in curve.points if start < point[0] < end]
    points = [(start, curve.at(start)), *inside, (end, curve.before(end))]
    ends = [(swell.limit, swell.last) for swell in curve.swells if swell.limit and not swell.depth]
    return {
        "points": [(time, round(value, 1)) for time, value in points],
        "levels": [
            (time, round(curve.at(time)), name, time in written)
            for time, name in sorted(curve.line.levels.items())
            if start <= time < end
        ],
        "limits": [(each.onset, last, each.low, each.high) for each, last in ends if start < each.onset <= end],
    }
