from __future__ import annotations

import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_UNUSABLE
from notalog.cli.corpus import paths_argument
from notalog.cli.options import choices_file_option, chosen_modules, movement_option, place_options, tell_of_losses
from notalog.cli.output import plain
from notalog.cli.profiles import baseline_option, profile_options
from notalog.errors import NotalogError

if TYPE_CHECKING:
    from notalog.check import Profile
    from notalog.report.page import Page

_QUIET_SECONDS = 2


@click.command("report")
@paths_argument
@click.option(
    "-o",
    "--output",
    type=click.Path(allow_dash=True),
    required=True,
    help="The HTML file to write; for several scores, a folder or the index page.",
)
@click.option("--whole", is_flag=True, help="Engrave all of a long score, not just the places with findings.")
@baseline_option
@click.option("--no-baseline", is_flag=True, help="Show accepted findings too.")
@click.option("--style", "styles", metavar="STYLE", multiple=True, help="A notation style to offer. Repeat for more.")
@click.option("--no-styles", is_flag=True, help="Offer only the notation of the file.")
@click.option(
    "--interpretations", type=click.IntRange(min=1), metavar="N", help="Offer so many readings; 1 asks no questions."
)
@choices_file_option
@movement_option
@place_options
@profile_options
def command(
    paths: tuple[str, ...],
    output: str,
    profile: Profile,
    whole: bool,
    baseline: str | None,
    no_baseline: bool,
    styles: tuple[str, ...],
    no_styles: bool,
    interpretations: int | None,
    choices: str | None,
    movement: int | None,
    place: str | None,
) -> None:
    """Show the findings on the engraved score, as a web page.

    Go through them, tick them off or dismiss them, and hear the readings of what the score leaves open. The page is
    one HTML file that works offline. A folder, or several scores, gives an index with a page for each.
    """
    from notalog.check.baseline import Baseline, project_baseline
    from notalog.corpus.discovery import find_scores, is_folder
    from notalog.files import write_atomically
    from notalog.load import read_score
    from notalog.report.page import page_of
    from notalog.report.scope import scope_of

    several = len(paths) > 1 or is_folder(paths[0])
    if styles and no_styles:
        raise click.UsageError("--style and --no-styles cannot be combined")
    if several and (output == "-" or choices):
        raise click.UsageError("--choices and -o - go with one score only")
    named = baseline or profile.baseline or project_baseline()
    house = replace(profile, baseline=str(named) if named and not no_baseline else None)
    if several and house.baseline:
        Baseline(house.baseline)  # A bad one is the call's fault, not each score's.
    scores, settings = find_scores(paths) if several else paths, profile.settings
    inputs = [*scores, named, choices, *styles, *settings.lexicons, *settings.rules]
    inputs.append(click.get_current_context().params["profile"])

    def make(path: str) -> Page:
        score, progress = read_score(path, movement), _Progress()
        tell_of_losses(score)
        modules = chosen_modules(choices, score, ("dynamics", "voices", "form"))
        try:
            offered = styles if styles or no_styles else None
            return page_of(scope_of(score, place), house, offered, interpretations, modules, whole, progress)
        finally:
            progress.clear()

    def write(path: str | Path, text: str) -> None:
        if path == "-":
            click.echo(text, nl=False)
        else:
            write_atomically(path, text, inputs=inputs)

    if several:
        raise SystemExit(0 if _write_several(scores, Path(output), make, write) else EXIT_UNUSABLE)
    page = make(paths[0])
    write(output, page.report.html)
    for notice in page.report.notices:
        if notice != page.failure:
            click.echo(f"notalog: {plain(notice)}", err=True)
    if page.failure:
        raise NotalogError(page.failure, paths[0])


def _write_several(
    scores: Sequence[str], output: Path, make: Callable[[str], Page], write: Callable[[Path, str], None]
) -> bool:
    """Whether every score has its page, with its music."""
    from notalog.report.index import Listed, index_page, page_names

    is_page = output.suffix.lower() in (".html", ".htm") and not output.is_dir()
    index, folder = (output, output.with_name(f"{output.stem}-pages")) if is_page else (output / "index.html", output)
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise NotalogError(f"cannot make this folder: {(error.strerror or '').lower()}", folder) from None
    listed = []
    for path, name in zip(scores, page_names(scores), strict=True):
        try:
            page = make(path)
        except NotalogError as error:
            listed.append(Listed(path, trouble=error.cause))
        else:
            write(folder / name, page.report.html)
            link = (folder / name).relative_to(index.parent).as_posix()
            listed.append(Listed(path, link, page.title, page.severities, page.failure or ""))
        if listed[-1].trouble:
            click.echo(plain(f"notalog: {path}: {listed[-1].trouble}"), err=True)
    write(index, index_page(listed))
    click.echo(plain(f"notalog: the index is {index}"), err=True)
    return not any(each.trouble for each in listed)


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
