from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_FINDINGS, EXIT_UNUSABLE
from notalog.cli.corpus import Run, corpus_options, paths_argument
from notalog.cli.findings import PRINTERS, File
from notalog.cli.options import format_option, movement_option, settings_options

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.corpus import RunOptions


@click.command("check")
@paths_argument
@movement_option
@format_option()
@settings_options
@corpus_options
def command(
    paths: tuple[str, ...], movement: int | None, output_format: str, settings: Settings, options: RunOptions
) -> None:
    """Proofread scores, and name each finding's part, bar and beat.

    A PATH is a score or a folder of them. `notalog explain RULE` says why a rule exists and how to satisfy it.
    """
    from notalog.corpus import Job

    run = Run(Job(_findings, {"settings": settings}, prepare=_try_own_rules, movement=movement), paths, options)
    severities: set[str] = set()

    def files() -> Iterator[File]:
        for outcome in run:
            findings = outcome.value or []
            severities.update(finding["severity"] for finding in findings)
            yield {"path": outcome.path, "error": outcome.error, "findings": findings}

    PRINTERS[output_format](files())
    raise SystemExit(EXIT_UNUSABLE if run.failed else EXIT_FINDINGS if severities - {"info"} else 0)


def _findings(score: Score, settings: Settings) -> list[dict[str, object]]:
    from notalog.check import check_score

    return [{**finding.to_json(), "where": str(finding.place)} for finding in check_score(score, settings=settings)]


def _try_own_rules(settings: Settings) -> None:
    """A mistake in a user's rule is reported once, not for every file."""
    import warnings

    from notalog.sketch import example_score

    if settings.rules:
        with warnings.catch_warnings(action="ignore"):
            _findings(example_score("p ."), settings)
