from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import click

from notalog.cli.options import (
    format_option,
    gamma_option,
    measure_option,
    paper_option,
    place_options,
    score_argument,
    settings_options,
    with_measure,
    with_option,
)
from notalog.cli.output import plain, print_json, print_rows
from notalog.cli.wording import lines

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.dynamics import Analysis, Group, Readings


@click.command("dynamics")
@score_argument
@with_option
@measure_option
@gamma_option
@click.option("--count", is_flag=True, help="Count the readings: the ways to give every open end a level.")
@click.option("--no-defaults", is_flag=True, help="Use only the modules named; leave out the default repairs.")
@paper_option
@place_options
@format_option()
@settings_options
def command(
    score: Score,
    modules: tuple[str, ...],
    measure: str | None,
    gamma: str | None,
    count: bool,
    no_defaults: bool,
    paper: bool,
    place: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Find how loud each hairpin can end.

    Lists what had to be assumed and which levels come suddenly, then the limits of every hairpin that has no
    written target. `notalog interpret` asks which reading you want.
    """
    from notalog.compiler import FactBase
    from notalog.dynamics.analysis import analyse_with
    from notalog.dynamics.level_readings import readings_of
    from notalog.dynamics.plain import plain_rows
    from notalog.dynamics.summary import analysis_rows
    from notalog.errors import naming
    from notalog.solver.chain import spans

    with naming(score.path):
        scopes = spans(score, place)
    base = FactBase(score, settings)
    whole = analyse_with(base, with_measure(modules, measure, settings), gamma=gamma, defaults=not no_defaults)
    counts = {each.analysis.line.id: each for each in readings_of(base, whole, place=place)} if count else {}
    analyses = [
        _within(analysis, *scopes[analysis.line.part.id]) if place else analysis
        for analysis in whole
        if analysis.line.part.id in scopes
    ]
    lines.allow_long_counts()
    if output_format == "json":
        print_json({"lines": [_to_json(score, analysis, counts.get(analysis.line.id)) for analysis in analyses]})
        return
    for analysis in analyses:
        lines.print_line_heading(score, analysis.line)
        print_rows(analysis_rows(score, analysis) if paper else plain_rows(score, analysis, base.lexicon.scale))
        if count and not analysis.refusal:
            _print_count(score, counts[analysis.line.id])


def _print_count(score: Score, readings: Readings) -> None:
    from notalog.dynamics.wording import describe_clash

    click.echo(f"  {lines.count_in_words(readings.count)}")
    for clash in readings.clashes:
        click.echo(plain(f"  {describe_clash(score, readings.analysis.line, clash)}"))


def _within(analysis: Analysis, start: int, end: int) -> Analysis:
    return replace(
        analysis,
        repairs=tuple(repair for repair in analysis.repairs if start <= repair.onset < end),
        limits=tuple(limit for limit in analysis.limits if start < limit.onset <= end),
        groups=tuple(group for group in analysis.groups if group.start < end and group.end > start),
        inner=_within(analysis.inner, start, end) if analysis.inner else None,
    )


def _to_json(score: Score, analysis: Analysis, readings: Readings | None) -> dict[str, object]:
    from notalog.score import place_of

    line = analysis.line
    result = lines.line_json(score, line)
    if analysis.refusal:
        return {**result, "inapplicable": analysis.refusal.module, "reason": analysis.refusal.reason}
    layers = analysis.layers()
    times = [time for layer in layers for group in layer.groups for hairpin in group.hairpins for time in hairpin[:2]]
    result |= {
        "repairs": [
            {"module": repair.module, **place_of(score, line.part, repair.onset).to_json(), "message": repair.message}
            for repair in analysis.repairs
        ],
        **_layer_json(score, analysis),
        "layers": [_layer_json(score, layer) for layer in layers[1:]],
        "places": lines.places_json(score, line, times),
    }
    if readings:
        clashes = [lines.clash_json(score, line, clash) for clash in readings.clashes]
        result |= {"readings": readings.count, "clashes": clashes}
    return result


def _layer_json(score: Score, layer: Analysis) -> dict[str, object]:
    return {
        "limits": [{**limit._asdict(), "onset": str(score.wholes(limit.onset))} for limit in layer.limits],
        "groups": [_group_json(group) for group in layer.groups],
        "group_details": [
            {
                "hairpins": [lines.hairpin_json(score, hairpin) for hairpin in group.hairpins],
                "measure": group.measure,
                "gamma": None if group.gamma is None else str(group.gamma),
                "gamma_candidates": list(map(str, group.gamma_candidates)),
            }
            for group in layer.groups
        ],
    }


def _group_json(group: Group) -> dict[str, object]:
    bound = None if group.gamma_above is None else str(group.gamma_above)
    quotients = list(map(str, group.q))
    return {"case": group.case, "left": group.left, "right": group.right, "gamma_above": bound, "q": quotients}
