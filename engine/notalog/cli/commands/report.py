from __future__ import annotations

import sys
import time
from typing import TYPE_CHECKING

import click

from notalog.cli.options import place_options, score_argument, settings_options
from notalog.cli.output import plain

if TYPE_CHECKING:
    from notalog import Score, Settings

_QUIET_SECONDS = 2


@click.command("report")
@score_argument
@click.option("-o", "--output", type=click.Path(allow_dash=True), required=True, help="The HTML file to write.")
@click.option("--profile", metavar="PROFILE", help="The house style to check against: a name or a file.")
@click.option("--style", "styles", metavar="STYLE", multiple=True, help="A notation style to offer. Repeat for more.")
@click.option("--no-styles", is_flag=True, help="Offer only the notation of the file.")
@click.option("--interpretations", type=click.IntRange(min=1), metavar="N", help="Draw up to this many.")
@place_options
@settings_options
def command(
    score: Score,
    output: str,
    profile: str | None,
    styles: tuple[str, ...],
    no_styles: bool,
    interpretations: int | None,
    place: str | None,
    settings: Settings,
) -> None:
    """Write a page with the engraved score, its findings, voices and dynamics.

    The page is one HTML file that works offline. Unless you say otherwise, a longer score gets fewer styles and
    interpretations; --bars and --part make it quicker still.
    """
    from notalog.check.profile import project_profile
    from notalog.files import write_atomically
    from notalog.report import report

    if styles and no_styles:
        raise click.UsageError("--style and --no-styles cannot be combined")
    house = profile or project_profile() or "default"
    progress = _Progress()
    try:
        page = report(
            score,
            house,
            place=place,
            styles=styles if styles or no_styles else None,
            interpretations=interpretations,
            progress=progress,
            settings=settings,
        )
    finally:
        progress.clear()
    if output == "-":
        click.echo(page.html, nl=False)
    else:
        write_atomically(output, page.html, inputs=[score.path, house, *styles, *settings.lexicons, *settings.rules])
    for notice in page.notices:
        click.echo(f"notalog: {plain(notice)}", err=True)


class _Progress:
    """Silent on a short run. On a terminal it keeps to one line; a log gets a line for each step."""

    def __init__(self) -> None:
        self._start, self._step, self._live = time.monotonic(), "", sys.stderr.isatty()

    def __call__(self, step: str, done: int, total: int) -> None:
        if time.monotonic() - self._start < _QUIET_SECONDS:
            return
        if self._live:
            click.echo(f"\r\x1b[Knotalog: {step}" + (f" {done}/{total}" if total > 1 else ""), nl=False, err=True)
        elif step != self._step:
            click.echo(f"notalog: {step} ...", err=True)
        self._step = step

    def clear(self) -> None:
        if self._live and self._step:
            click.echo("\r\x1b[K", nl=False, err=True)
