"""The interpretations on the page, each with its curves, and the passages in which they differ."""

import json
from collections.abc import Sequence
from typing import Any

from notalog.errors import NotalogError
from notalog.interpret import Difference, Interpretation, interpret
from notalog.perform import Curve, perform, read_loudness
from notalog.report.engraving import Progress
from notalog.report.scope import Scope
from notalog.settings import Settings
from notalog.solver.catalogue import load_catalogue
from notalog.solver.chain import choose


def dynamics_json(
    scope: Scope, most: int, settings: Settings, progress: Progress, notices: list[str]
) -> dict[str, Any]:
    """Interpretations name their curves by index, since most leave most lines as they are."""
    progress("interpreting", 0, 1)
    found, differences = _interpretations(scope, settings, notices) if most > 1 else ([_USUAL], [])
    chosen = choose_telling(found, most)
    if len(chosen) < len(found):
        notices.append(
            f"The page draws {len(chosen)} of {len(found)} interpretations; --interpretations {len(found)} draws all."
        )
    loudness, catalogue = read_loudness(), load_catalogue(settings.rules)
    curves: dict[str, int] = {}
    lines: dict[str, dict[str, object]] = {}
    interpretations = []
    for done, each in enumerate(chosen):
        progress("curves", done, len(chosen))
        try:
            performance = perform(scope.score, each.modules, repeats=False, place=scope.place, settings=settings)
        except NotalogError as error:
            notices.append(f"No curves for {_name(each.modules)}: {error.cause}.")
            continue
        notices += performance.warnings
        drawn = {curve.line.id: json.dumps(_curve(scope, curve)) for curve in performance.curves}
        for curve in performance.curves:
            lines.setdefault(curve.line.id, {"label": curve.line.label, "part": scope.index(curve.line.part.id)})
        interpretations.append(
            {
                "name": _name(each.modules),
                "modules": [[name, choose(name, catalogue).module.summary] for name in each.modules],
                "curves": [curves.setdefault(drawn[line], len(curves)) for line in lines],
                "outcomes": each.outcomes,
            }
        )
    return {
        "levels": dict(loudness.levels),
        "lines": list(lines.values()),
        "curves": list(map(json.loads, curves)),
        "interpretations": interpretations,
        "total": len(found),
        "differences": [_difference(each, list(lines)) for each in differences] if interpretations else [],
    }


_USUAL = Interpretation((), (), ())


def _interpretations(
    scope: Scope, settings: Settings, notices: list[str]
) -> tuple[Sequence[Interpretation], Sequence[Difference]]:
    try:
        found = interpret(scope.score, place=scope.place, settings=settings)
    except NotalogError as error:
        notices.append(f"The interpretations could not be compared: {error.cause}.")
        return [_USUAL], []
    return found.interpretations or [_USUAL], found.differences


def choose_telling(interpretations: Sequence[Interpretation], most: int) -> list[Interpretation]:
    """The first, then again and again the simplest that reads most passages in a new way; in their own order."""
    chosen = {0}
    unseen = [set(enumerate(each.outcomes)) - set(enumerate(interpretations[0].outcomes)) for each in interpretations]

    def rank(index: int) -> tuple[int, ...]:
        return not unseen[index], len(interpretations[index].modules), -len(unseen[index]), index

    while len(chosen) < min(most, len(interpretations)):
        chosen.add(best := min((index for index in range(len(interpretations)) if index not in chosen), key=rank))
        unseen = [each - unseen[best] for each in unseen]
    return [interpretations[index] for index in sorted(chosen)]


def _name(modules: Sequence[str]) -> str:
    return " + ".join(name.partition("@")[0] for name in modules) or "default"


def _curve(scope: Scope, curve: Curve) -> dict[str, object]:
    line, written = curve.line, curve.analysis.written_levels
    start, end = scope.spans[line.part.id]
    inside = [point for point in curve.points if start < point[0] < end]
    points = [(start, curve.at(start)), *inside, (end, curve.before(end))]
    ends = [(swell.limit, swell.last) for swell in curve.swells if swell.limit and not swell.depth]
    return {
        "points": [(time, round(value, 1)) for time, value in points],
        "levels": [
            (time, round(curve.at(time)), name, time in written)
            for time, name in sorted(line.levels.items())
            if start <= time <= end
        ],
        "limits": [(each.onset, last, each.low, each.high) for each, last in ends if start < each.onset <= end],
    }


def _difference(difference: Difference, lines: list[str]) -> dict[str, object]:
    first, last = (difference.line.part.bars[index].label for index in difference.bar_indexes)
    return {
        "line": lines.index(difference.line.id),
        "start": difference.start,
        "end": difference.end,
        "where": f"bar {first}" if first == last else f"bars {first}–{last}",
        "outcomes": [[each.summary, _name(each.modules)] for each in difference.outcomes],
    }
