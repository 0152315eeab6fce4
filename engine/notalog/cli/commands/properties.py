from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.lines import line_json, print_line_heading, some_places
from notalog.cli.options import format_option, place_options, score_argument, settings_options
from notalog.cli.output import print_json, print_rows

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.dynamics import LineProperties


@click.command("properties")
@score_argument
@place_options
@format_option()
@settings_options
def command(score: Score, place: str | None, output_format: str, settings: Settings) -> None:
    """Classify a score's notation as it is written.

    Each property comes with the places that decide it. `notalog explain NAME` describes one.
    """
    from notalog.dynamics import properties

    results = properties(score, place=place, settings=settings)
    if output_format == "json":
        print_json({"lines": [_to_json(score, result) for result in results]})
        return
    for result in results:
        _print_line(score, result, settings)


def _to_json(score: Score, result: LineProperties) -> dict[str, object]:
    from notalog.score import place_of

    places = {
        name: [place_of(score, result.line.part, time).to_json() for time in times]
        for name, times in result.places.items()
    }
    return {**line_json(score, result.line), "properties": result.values, "places": places}


def _print_line(score: Score, result: LineProperties, settings: Settings) -> None:
    from notalog.solver.catalogue import load_catalogue

    catalogue = load_catalogue(settings.rules)
    rows = []
    for name, value in result.values.items():
        module = catalogue.get(name)
        remark = some_places(score, result.line, result.places.get(name, ()))
        if value is None:
            remark = "needs " + " and ".join(needed for needed in module.requires if not result.values.get(needed))
        answer = "-" if value is None else "yes" if value is True else "no" if value is False else str(value)
        rows.append((name, module.alias.replace("-", " "), answer, remark))
    print_line_heading(score, result.line)
    print_rows(rows)
