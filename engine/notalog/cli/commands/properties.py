from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

from notalog.cli import EXIT_UNUSABLE
from notalog.cli.corpus import Run, corpus_options, paths_argument, stream_json
from notalog.cli.options import format_option, movement_option, paper_option, place_options, settings_options
from notalog.cli.output import print_heading, print_json, print_rows, some_places, tallied, yes_or_no
from notalog.cli.wording.lines import line_heading, line_json, line_remarks
from notalog.cli.wording.staves import base_at, staff_properties_json, staff_sections

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.corpus import RunOptions
    from notalog.dynamics import LineProperties
    from notalog.solver.catalogue import Catalogue


@click.command("properties")
@paths_argument
@movement_option
@paper_option
@place_options
@format_option()
@settings_options
@corpus_options
def command(
    paths: tuple[str, ...],
    movement: int | None,
    paper: bool,
    place: str | None,
    output_format: str,
    settings: Settings,
    options: RunOptions,
) -> None:
    """Classify the notation of scores as it is written.

    A PATH is a score or a folder of them. The text says what is notable, and where; --paper and JSON give every
    property. `notalog explain NAME` describes one.
    """
    from notalog.corpus import Job
    from notalog.corpus.discovery import is_folder

    run = Run(Job(_classify, {"place": place, "settings": settings}, movement=movement), paths, options)
    many = len(paths) > 1 or is_folder(paths[0])
    if output_format == "json" and many:
        bodies = ((each, each.value["json"] if each.value else {"lines": [], "staves": []}) for each in run)
        stream_json("files", ({"path": each.path, "error": each.error, **body} for each, body in bodies))
    else:
        for outcome in run:
            if outcome.value and output_format == "json":
                print_json(outcome.value["json"])
            elif outcome.value:
                _print_sections(outcome.value["sections" if paper else "plain"], f"{outcome.path}: " if many else "")
    raise SystemExit(EXIT_UNUSABLE if run.failed else 0)


def _classify(score: Score, place: str | None, settings: Settings) -> dict[str, object]:
    """One score's JSON, and the sections of its text: each a `heading`, `remarks` and `rows`."""
    from notalog.dynamics import properties
    from notalog.voices.paper import staff_properties

    results = properties(score, place=place, settings=settings)
    base = base_at(score, place, settings)
    staves = staff_properties(base)
    of_staves = staff_sections(score, staves, base.catalogue)
    return {
        "json": {"lines": [_to_json(score, each) for each in results], "staves": staff_properties_json(score, staves)},
        "sections": [*(_section(score, each, settings) for each in results), *of_staves],
        "plain": [
            *(_plain_line(score, each, base.catalogue) for each in results),
            *(_plain_staff(each, base.catalogue) for each in of_staves),
        ],
    }


def _plain_line(score: Score, result: LineProperties, catalogue: Catalogue) -> dict[str, object]:
    from notalog.dynamics.plain import property_rows

    line = result.line
    places = {name: some_places(score, line.part, times) for name, times in result.places.items()}
    rows = property_rows(
        [(name, yes_or_no(value), places.get(name, "")) for name, value in result.values.items()], catalogue
    )
    usual = f"{tallied(len(line.levels), 'level')} and {tallied(len(line.hairpins), 'hairpin')}"
    rows += [(f"{usual} in all" if rows else f"{usual}, and nothing unusual", "")] * bool(line.levels or line.hairpins)
    return {"heading": line_heading(line), "remarks": line_remarks(score, line), "rows": rows}


def _plain_staff(section: dict[str, Any], catalogue: Catalogue) -> dict[str, object]:
    from notalog.dynamics.plain import property_rows

    rows = property_rows([(name, value, places) for name, _, value, places in section["rows"]], catalogue)
    return {**section, "rows": rows or [("nothing unusual", "")], "remarks": [], "details": section["remarks"]}


def _to_json(score: Score, result: LineProperties) -> dict[str, object]:
    from notalog.score import place_of

    places = {
        name: [place_of(score, result.line.part, time).to_json() for time in times]
        for name, times in result.places.items()
    }
    return {**line_json(score, result.line), "properties": result.values, "places": places}


def _section(score: Score, result: LineProperties, settings: Settings) -> dict[str, object]:
    from notalog.solver.catalogue import load_catalogue

    catalogue, line = load_catalogue(settings.rules), result.line
    rows = []
    for name, value in result.values.items():
        module = catalogue.get(name)
        if module.details.get("listed") == "if true" and not value:
            continue
        remark = some_places(score, line.part, result.places.get(name, ()))
        if value is None:
            remark = "needs " + " and ".join(needed for needed in module.requires if not result.values.get(needed))
        rows.append((name, module.alias.replace("-", " "), yes_or_no(value), remark))
    return {"heading": line_heading(line), "remarks": line_remarks(score, line), "rows": rows}


def _print_sections(sections: list[dict[str, Any]], prefix: str) -> None:
    for section in sections:
        print_heading(prefix + section["heading"])
        print_rows([remark] for remark in section["remarks"])
        print_rows(section["rows"])
        print_rows([remark] for remark in section.get("details", ()))
