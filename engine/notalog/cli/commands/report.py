from __future__ import annotations

import sys
import time
from typing import TYPE_CHECKING

import click

from notalog.cli.options import place_options, score_argument
from notalog.cli.output import plain
from notalog.cli.profiles import profile_options

if TYPE_CHECKING:
    from notalog import Score
    from notalog.check import Profile

_QUIET_SECONDS = 2


@click.command("report")
@score_argument
@click.option("-o", "--output", type=click.Path(allow_dash=True), required=True, help="The HTML file to write.")
@click.option("--style", "styles", metavar="STYLE", multiple=True, help="A notation style to offer. Repeat for more.")
@click.option("--no-styles", is_flag=True, help="Offer only the notation of the file.")
@click.option("--interpretations", type=click.IntRange(min=1), metavar="N", help="Draw up to this many.")
@place_options
@profile_options
def command(
    score: Score,
    output: str,
    profile: Profile,
    styles: tuple[str, ...],
    no_styles: bool,
    interpretations: int | None,
    place: str | None,
) -> None:
    """Show the findings on the engraved score, as a web page.

    Voices stand in colour, and the dynamics run beside the music. The page is one HTML file that works offline.
    Unless you say otherwise, a longer score gets fewer styles and interpretations; --bars and --part make it quicker.
    """
    from notalog.files import write_atomically
    from notalog.report import report

    if styles and no_styles:
        raise click.UsageError("--style and --no-styles cannot be combined")
    progress = _Progress()
    try:
        page = report(
            score,
            profile,
            place=place,
            styles=styles if styles or no_styles else None,
            interpretations=interpretations,
            progress=progress,
        )
    finally:
        progress.clear()
    if output == "-":
        click.echo(page.html, nl=False)
    else:
        inputs = [score.path, profile.baseline, *styles, *profile.settings.lexicons, *profile.settings.rules]
        write_atomically(output, page.html, inputs=[*inputs, click.get_current_context().params["profile"]])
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
