"""Printing for people and for scripts."""

import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from notalog.errors import NotalogError
from notalog.score import Part, Score, place_of

_PLACES_SHOWN = 3
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_FORMATS = (
    ".abc .csv .htm .html .jpeg .jpg .json .kern .krn .lp .ly .match .mei .mid .midi .mp3 .mscx .mscz .musicxml .mxl "
    ".pdf .png .sarif .svg .toml .tree .tsv .wav .xls .xlsx .xml .zip"
)


class OutputFile(click.Path):
    """The `-o` of a command that writes one format. Any name will do, unless it promises another format."""

    def __init__(self, *suffixes: str, allow_dash: bool = False) -> None:
        super().__init__(allow_dash=allow_dash, readable=False)
        self._suffixes = (*suffixes, *[".htm"] * (".html" in suffixes))

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        suffix = Path(value).suffix.lower()
        if suffix in _FORMATS.split() and suffix not in self._suffixes:
            raise NotalogError(f"this command writes {self._suffixes[0]}, not {suffix}; choose another name", value)
        return super().convert(value, param, ctx)


def print_json(value: object) -> None:
    click.echo(json.dumps(value))


def plain(text: str) -> str:
    """Text from a score, without characters that a terminal would obey."""
    return _CONTROL.sub(" ", text)


def print_heading(text: str) -> None:
    click.secho(plain(text), bold=True)


def print_rows(rows: Iterable[Sequence[str]], indent: int = 2) -> None:
    """Aligned columns. Lines are never wrapped, so that they can be searched and piped."""
    table = [[plain(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)) for row in table)
    click.echo("".join(f"{' ' * indent}{line.rstrip()}\n" for line in lines), nl=False)


def tallied(number: int, noun: str) -> str:
    """In figures, for totals. Sentences spell small numbers out with `speech.counted`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def yes_or_no(value: bool | int | None) -> str:
    """The value of a property."""
    return "-" if value is None else "yes" if value is True else "no" if value is False else str(value)


def some_places(score: Score, part: Part, times: Sequence[int]) -> str:
    """The first few, as bars and beats."""
    more = f" and {len(times) - _PLACES_SHOWN} more" if len(times) > _PLACES_SHOWN else ""
    return "; ".join(place_of(score, part, time).bar_and_beat for time in times[:_PLACES_SHOWN]) + more
