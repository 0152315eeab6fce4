from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_UNUSABLE
from notalog.cli.corpus import Run, corpus_options, paths_argument
from notalog.cli.options import format_option
from notalog.cli.output import print_json, tallied

if TYPE_CHECKING:
    from notalog.corpus import RunOptions


@click.command("index")
@paths_argument
@click.option("--db", required=True, metavar="FILE", help="The index to create or update.")
@format_option()
@corpus_options
def command(paths: tuple[str, ...], db: str, output_format: str, options: RunOptions) -> None:
    """Index scores for `notalog search`.

    A PATH is a score or a folder of them. Only new and changed files are read, and those that have gone from a
    folder are forgotten.
    """
    from dataclasses import asdict

    from notalog.search.updating import update_with

    update = update_with(lambda job, files: Run(job, files, options), paths, db)
    if output_format == "json":
        print_json(asdict(update))
    else:
        counts = {name: getattr(update, name) for name in ("added", "updated", "unchanged", "removed")}
        done = ", ".join(
            f"{count:,} {name}" for name, count in {**counts, "unreadable": len(update.errors)}.items() if count
        )
        click.echo(f"{done}. The index holds {tallied(update.files, 'file')} and {tallied(update.notes, 'note')}.")
    raise SystemExit(EXIT_UNUSABLE if update.errors else 0)
