from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, settings_options
from notalog.cli.output import print_json, print_rows, tallied
from notalog.cli.scores import score_text, write_score
from notalog.cli.wording import lines

if TYPE_CHECKING:
    from notalog import Settings


@click.command("generate")
@click.option("--require", metavar="NAME[=N]", multiple=True, help="A property that the line must have.")
@click.option("--forbid", metavar="NAME[=N]", multiple=True, help="A property that must be false of it.")
@click.option("--events", type=int, default=6, show_default=True, help="Search lines of up to this many notes.")
@click.option("-o", "--output", type=click.Path(), help="Write the line to a .musicxml or .lp file.")
@format_option("facts", "musicxml")
@settings_options
def command(
    require: tuple[str, ...],
    forbid: tuple[str, ...],
    events: int,
    output: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Build the smallest line with properties switched on or off.

    To test whether A implies B, require A and forbid B: any line found is a counterexample.
    `notalog modules property` lists the names.
    """
    from notalog.dynamics import generate, properties

    score = generate(require, forbid, events=events, settings=settings)
    if score is None:
        if output_format == "json":
            print_json({"found": False, "searched": events})
        else:
            click.echo(f"no such line of up to {tallied(events, 'event')}", err=output_format != "text")
        return
    if output:
        write_score(score, output, settings)
    [found] = properties(score, settings=settings)
    if output_format == "json":
        print_json(
            {"found": True, "searched": events, **lines.marks_json(score, found.line), "properties": found.values}
        )
    elif output_format == "text":
        click.echo(tallied(len(found.line.events), "quarter note"))
        print_rows(lines.mark_rows(score, found.line))
    else:
        click.echo(score_text(score, output_format), nl=False)
