"""Printing findings. Each format takes the files as they come: `path`, `error` and `findings`, as in the JSON."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

import click

from notalog.cli.corpus import stream_json
from notalog.cli.output import counted, plain

File = dict[str, Any]

_COLOURS = {"error": "red", "warning": "yellow", "info": "cyan"}


def _print_text(files: Iterator[File]) -> None:
    totals: Counter[str] = Counter()
    checked = 0
    for file in files:
        checked += not file["error"]
        totals.update(finding["severity"] for finding in file["findings"])
        click.echo("".join(_describe(file["path"], finding) for finding in file["findings"]), nl=False)
    if checked:
        found = ", ".join(counted(totals[severity], severity) for severity in _COLOURS if totals[severity])
        click.echo(f"Checked {counted(checked, 'file')}: {found or 'no findings'}.")


def _describe(path: str, finding: dict[str, Any]) -> str:
    source = f"{path}:{finding['line']}" if finding["line"] else path
    where = plain(f"{source}: {finding['where']}")
    severity = click.style(finding["severity"], fg=_COLOURS[finding["severity"]])
    return f"{where}: {severity}: {plain(finding['message'])} [{finding['rule']}]\n"


PRINTERS: dict[str, Callable[[Iterator[File]], None]] = {
    "text": _print_text,
    "json": lambda files: stream_json("files", files),
}
