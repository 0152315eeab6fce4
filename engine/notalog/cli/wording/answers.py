"""Printing the answers of queries, and counts of them."""

from __future__ import annotations

import csv
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

import click

from notalog.cli.corpus import stream_json
from notalog.cli.output import plain, print_heading, print_rows, tallied
from notalog.query.answers import spelt

if TYPE_CHECKING:
    from notalog.query import Answer, FileAnswers

Row = dict[str, Any]

_PLACE_COLUMNS = ("part", "bar", "beat", "onset")
# A spreadsheet would run these.
_FORMULA = re.compile(r"[\t\r]|\s*[=@+-](?![\d./]*$)")


def print_answers(files: Iterable[FileAnswers], output_format: str, *, headings: bool, asp: bool = False) -> None:
    errors: list[Row] = []
    answered = _answered(files, errors)
    if output_format == "json":
        rows = (_to_json(file, answer) for file in answered for answer in file.answers)
        stream_json("answers", rows, lambda: {"errors": errors})
    elif output_format == "csv":
        _print_answers_as_csv(answered, asp)
    else:
        total = searched = matched = 0
        for file in answered:
            total, searched, matched = total + len(file.answers), searched + 1, matched + bool(file.answers)
            if file.answers and headings:
                print_heading(file.path)
            _print_table(file)
        if searched:
            where = f" in {matched:,} of {searched:,} files" if searched > 1 else ""
            click.echo(f"{tallied(total, 'answer')}{where}.")


def print_counts(files: Iterable[FileAnswers], output_format: str, by: str) -> None:
    """`by` is `file`, `part`, or a variable, whose values are then counted over all files."""
    errors: list[Row] = []
    rows = _counts(_answered(files, errors), by)
    columns = {"file": ["path"], "part": ["path", "part", "part_name"]}.get(by, [by])
    if output_format == "json":
        stream_json("counts", rows, lambda: {"errors": errors})
    elif output_format == "csv":
        _print_csv([*columns, "count"], rows)
    else:
        total = None
        for row in rows:
            total = (total or 0) + row["count"]
            label = ": ".join(spelt(row[column]) for column in columns if column != "part")
            click.echo(plain(f"{row['count']:>7}  {label}"))
        if total is not None or not errors:
            click.echo(f"{total or 0:>7}  in all")


def with_hint(files: Iterable[FileAnswers], goal: str) -> Iterator[FileAnswers]:
    """The files, and then a word on the commonest reason why a sound goal finds nothing."""
    fruitless = True
    for file in files:
        fruitless &= not (file.answers or file.error)
        yield file
    if fruitless and (atom := re.search(r"'([^']+)'", re.sub(r'"(?:[^"\\]|\\.)*"', "", goal))):
        click.echo(plain(f'notalog: hint: ids and texts take double quotes: "{atom[1]}", not {atom[0]}'), err=True)


def _answered(files: Iterable[FileAnswers], errors: list[Row]) -> Iterator[FileAnswers]:
    for file in files:
        if file.error:
            errors.append({"path": file.path, "error": file.error})
        else:
            yield file


def _counts(files: Iterable[FileAnswers], by: str) -> Iterator[Row]:
    from notalog.errors import unknown

    values: Counter[Any] = Counter()
    for file in files:
        if by == "file":
            yield {"path": file.path, "count": len(file.answers)}
        elif by == "part":
            found = Counter(answer.part for answer in file.answers)
            for part in [*file.parts, *[None] * (None in found)]:
                name = "no part" if part is None else file.parts[part]
                yield {"path": file.path, "part": part, "part_name": name, "count": found[part]}
        elif by in file.variables:
            bound = (answer.bindings[by] for answer in file.answers if by in answer.bindings)
            values.update(spelt(value) if isinstance(value, list | dict) else value for value in bound)
        else:
            raise unknown("thing to count by", by, ["file", "part", *file.variables])
    yield from ({by: value, "count": count} for value, count in values.most_common())


def _to_json(file: FileAnswers, answer: Answer) -> Row:
    place = answer.place.to_json() if answer.place else dict.fromkeys(_PLACE_COLUMNS)
    predicate = {"predicate": answer.predicate} if answer.predicate else {}
    return {"path": file.path, **predicate, "bindings": answer.bindings, **place, "part": answer.part}


def _print_table(file: FileAnswers) -> None:
    """A table for each predicate shown; a Prolog goal has just one."""
    tables: dict[tuple[str | None, ...], list[list[str]]] = {}
    for answer in file.answers:
        cells = [*(spelt(value).replace("\n", " ") for value in answer.bindings.values()), file.where(answer)]
        tables.setdefault((answer.predicate, *answer.bindings), []).append(
            cells if any(cells) else [*cells[:-1], "yes"]
        )
    for (predicate, *variables), rows in tables.items():
        if predicate and (len(tables) > 1 or not variables):
            click.echo(f"  {predicate}:")
        header = [*map(str, variables), "where" if any(row[-1] for row in rows) else ""]
        print_rows([header, *rows] if variables else rows)


def _print_answers_as_csv(files: Iterator[FileAnswers], asp: bool) -> None:
    if first := next(files, None):
        rows = (_to_json(file, answer) for file in chain([first], files) for answer in file.answers)
        columns = ["path", *["predicate"] * asp, *first.variables, *_PLACE_COLUMNS]
        _print_csv(columns, ({**row, **row["bindings"]} for row in rows))


def _print_csv(columns: Sequence[str], rows: Iterator[Row]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    row = next(rows, None)  # A faulty call prints no header.
    writer.writerow(columns)
    while row is not None:
        writer.writerow(_csv_cell(row.get(column)) for column in columns)
        row = next(rows, None)
    sys.stdout.flush()


def _csv_cell(value: object) -> str:
    if value is None:
        return ""
    text = plain(spelt(value))
    return f"'{text}" if isinstance(value, str) and _FORMULA.match(text) else text
