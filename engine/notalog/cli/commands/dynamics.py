from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import click

from notalog.cli.lines import analysis_rows, line_json, print_line_heading
from notalog.cli.options import format_option, place_options, score_argument, settings_options, with_option
from notalog.cli.output import print_json, print_rows

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.dynamics import Analysis


@click.command("dynamics")
@score_argument
@with_option
@click.option("--no-defaults", is_flag=True, help="Use only the modules named; leave out the default repairs.")
@place_options
@format_option()
@settings_options
def command(
    score: Score, modules: tuple[str, ...], no_defaults: bool, place: str | None, output_format: str, settings: Settings
) -> None:
    """Find how loud each hairpin can end.

    Lists the repairs that each line needed, and the limits of every hairpin that has no written target.
    """
    from notalog.dynamics import analyse
    from notalog.errors import naming
    from notalog.solver.chain import spans

    with naming(score.path):
        scopes = spans(score, place)
    analyses = [
        _within(analysis, *scopes[analysis.line.part.id]) if place else analysis
        for analysis in analyse(score, modules, defaults=not no_defaults, settings=settings)
        if analysis.line.part.id in scopes
    ]
    if output_format == "json":
        print_json({"lines": [_to_json(score, analysis) for analysis in analyses]})
        return
    for analysis in analyses:
        print_line_heading(score, analysis.line)
        print_rows(analysis_rows(score, analysis))


def _within(analysis: Analysis, start: int, end: int) -> Analysis:
    return replace(
        analysis,
        repairs=tuple(repair for repair in analysis.repairs if start <= repair.onset < end),
        limits=tuple(limit for limit in analysis.limits if start < limit.onset <= end),
        inner=_within(analysis.inner, start, end) if analysis.inner else None,
    )


def _to_json(score: Score, analysis: Analysis) -> dict[str, object]:
    from notalog.score import place_of

    def limits(layer: Analysis) -> list[dict[str, object]]:
        return [{**limit._asdict(), "onset": str(score.wholes(limit.onset))} for limit in layer.limits]

    line = analysis.line
    if analysis.refusal:
        return {**line_json(score, line), "inapplicable": analysis.refusal.module, "reason": analysis.refusal.reason}
    ends = sorted({limit.onset for layer in analysis.layers() for limit in layer.limits})
    places = (place_of(score, line.part, time) for time in ends)
    return {
        **line_json(score, line),
        "repairs": [
            {"module": repair.module, **place_of(score, line.part, repair.onset).to_json(), "message": repair.message}
            for repair in analysis.repairs
        ],
        "limits": limits(analysis),
        "layers": [{"limits": limits(layer)} for layer in analysis.layers()[1:]],
        "places": {str(place.onset): {"bar": place.bar, "beat": str(place.beat)} for place in places},
    }
