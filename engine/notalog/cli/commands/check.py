from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_FINDINGS, EXIT_UNUSABLE
from notalog.cli.options import format_option, settings_options
from notalog.cli.output import counted, plain, print_json

if TYPE_CHECKING:
    from notalog import Settings
    from notalog.check import Finding

_COLOURS = {"error": "red", "warning": "yellow", "info": "cyan"}


@click.command("check")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(allow_dash=True, readable=False))
@format_option()
@settings_options
def command(paths: tuple[str, ...], output_format: str, settings: Settings) -> None:
    """Proofread scores, and name each finding's part, bar and beat.

    `notalog explain RULE` says why a rule exists and how to satisfy it.
    """
    from notalog import NotalogError, read_score
    from notalog.check import check_score

    files: list[dict[str, object]] = []
    totals: Counter[str] = Counter()
    for path in paths:
        findings, failure = [], None
        try:
            score = read_score(path)
        except NotalogError as error:
            failure = str(error)
            totals["unreadable"] += 1
            click.echo(f"notalog: {failure}", err=True)
        else:
            findings = check_score(score, settings=settings)
        totals.update(finding.severity for finding in findings)
        files.append({"path": path, "error": failure, "findings": [finding.to_json() for finding in findings]})
        if output_format == "text":
            click.echo("".join(_describe(path, finding) for finding in findings), nl=False)
    if output_format == "json":
        print_json({"files": files})
    elif totals["unreadable"] < len(paths):
        found = ", ".join(counted(totals[severity], severity) for severity in _COLOURS if totals[severity])
        click.echo(f"Checked {counted(len(paths) - totals['unreadable'], 'file')}: {found or 'no findings'}.")
    raise SystemExit(
        EXIT_UNUSABLE if totals["unreadable"] else EXIT_FINDINGS if totals["warning"] + totals["error"] else 0
    )


def _describe(path: str, finding: Finding) -> str:
    source = f"{path}:{finding.line}" if finding.line else path
    severity = click.style(finding.severity, fg=_COLOURS[finding.severity])
    return f"{plain(f'{source}: {finding.place}')}: {severity}: {plain(finding.message)} [{finding.rule}]\n"
