from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.options import (
    format_option,
    paper_option,
    place_options,
    score_argument,
    settings_options,
    with_option,
)
from notalog.cli.output import plain, print_json, print_rows, tallied
from notalog.cli.wording import lines

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.dynamics import Readings

_HOW_MANY = click.IntRange(1, 100_000)
_TOO_MANY = 1_000_001
_LEVELS_NAMED = 3


@click.command("readings")
@score_argument
@with_option
@click.option("--pin", "pins", metavar="LEVEL@PLACE", multiple=True, help="Fix an open end: mf@12, mf@12/3, mf@P2:12.")
@click.option("--list", "listed", metavar="N", type=_HOW_MANY, help="List up to N readings.")
@click.option("--sample", metavar="N", type=_HOW_MANY, help="Draw N readings, all equally likely.")
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed draws the same sample.")
@paper_option
@place_options
@format_option()
@settings_options
def command(
    score: Score,
    modules: tuple[str, ...],
    pins: tuple[str, ...],
    listed: int | None,
    sample: int | None,
    seed: int,
    paper: bool,
    place: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Give every open hairpin end a level of the scale.

    Counts the ways to do so, and says what holds in all of them or in some. Where there is none,
    it names the hairpins and levels that clash.
    """
    from notalog.dynamics import readings

    if listed and sample:
        raise click.UsageError("choose either --list or --sample")
    results = [
        (result, result.sample(sample, seed) if sample else result.first(listed or 0))
        for result in readings(score, modules, pins=pins, place=place, settings=settings)
    ]
    lines.allow_long_counts()
    if output_format == "json":
        print_json({"lines": [_to_json(score, *entry) for entry in results]})
        return
    for entry in results:
        _print_line(score, *entry, paper)


def _to_json(score: Score, result: Readings, shown: list[dict[int, str]]) -> dict[str, object]:
    line, refusal = result.analysis.line, result.analysis.refusal
    if refusal:
        return {**lines.line_json(score, line), "inapplicable": refusal.module, "reason": refusal.reason}
    return {
        **lines.line_json(score, line),
        "readings": result.count,
        "ends": [
            {"onset": str(score.wholes(end)), "levels": levels, "pinned": end in result.pins}
            for end, levels in result.options.items()
        ],
        "clashes": [lines.clash_json(score, line, clash) for clash in result.clashes],
        "shown": [list(reading.values()) for reading in shown],
        "places": lines.places_json(score, line, result.options),
    }


def _print_line(score: Score, result: Readings, shown: list[dict[int, str]], paper: bool) -> None:
    from notalog.dynamics.summary import analysis_rows
    from notalog.dynamics.wording import WAYS, describe_clash

    line = result.analysis.line
    lines.print_line_heading(score, line)
    if result.analysis.refusal:
        print_rows(analysis_rows(score, result.analysis))
        return
    click.echo(f"  {lines.count_in_words(result.count) if paper else _overview(result)}")
    for clash in result.clashes:
        click.echo(plain(f"  {describe_clash(score, line, clash)}"))
    kinds = {hairpin.end: WAYS[hairpin.kind] for hairpin in line.hairpins}
    ends = [(end, levels) for end, levels in result.options.items() if levels]
    # A listed reading has a column for each end, in time order.
    ends.sort(key=lambda each: len(each[1]) > 1 and not (paper or shown))
    print_rows(
        (lines.where(score, line, end), f"{kinds[end]} ends on {_choice(levels, end in result.pins, paper)}")
        for end, levels in ends
    )
    print_rows((f"{number}.", *reading.values()) for number, reading in enumerate(shown, 1) if reading)


def _overview(result: Readings) -> str:
    if not result.count:
        return "0 readings: no choice of levels lets every hairpin move"
    if not result.options:
        return "1 reading: no hairpin end is open"
    count = lines.count_in_words(result.count) if result.count < _TOO_MANY else "more than a million readings"
    return f"{count} of {tallied(len(result.options), 'open hairpin end')}"


def _choice(levels: tuple[str, ...], pinned: bool, paper: bool) -> str:
    if len(levels) > _LEVELS_NAMED and not paper:
        return f"any level from {levels[0]} to {levels[-1]}"
    if len(levels) == 1:
        return f"{levels[0]}, {'as pinned' if pinned else 'always'}"
    return f"{', '.join(levels[:-1])} or {levels[-1]}"
