"""How several commands speak of lines of dynamics."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from notalog.cli.output import print_heading, some_places, tallied

if TYPE_CHECKING:
    from notalog import Score
    from notalog.dynamics import Clash, Hairpin, Line


def line_json(score: Score, line: Line) -> dict[str, object]:
    return {
        "part": line.part.id,
        "line": line.id,
        "staff": line.staff,
        "voice": line.voice,
        "split_at": [str(score.wholes(time)) for time in line.split_at],
    }


def line_heading(line: Line) -> str:
    return f"{line.label} [{line.id}]" if line.label != line.id else line.id


def line_remarks(score: Score, line: Line) -> list[str]:
    opposed = some_places(score, line.part, line.split_at)
    return [f"a line of its own, as marks oppose each other at {opposed}"] if opposed else []


def print_line_heading(score: Score, line: Line) -> None:
    print_heading(line_heading(line))
    for remark in line_remarks(score, line):
        click.echo(f"  {remark}")


def where(score: Score, line: Line, time: int) -> str:
    from notalog.score import place_of

    return place_of(score, line.part, time).bar_and_beat


def places_json(score: Score, line: Line, times: Iterable[int]) -> dict[str, dict[str, str]]:
    """The bar and beat of each time, by its onset in whole notes."""
    from notalog.score import place_of

    places = (place_of(score, line.part, time) for time in sorted(set(times)))
    return {str(place.onset): {"bar": place.bar, "beat": str(place.beat)} for place in places}


def clash_json(score: Score, line: Line, clash: Clash) -> dict[str, object]:
    from notalog.dynamics.wording import describe_clash

    hairpins = [hairpin_json(score, hairpin) for hairpin in clash.hairpins]
    return {**clash._asdict(), "hairpins": hairpins, "message": describe_clash(score, line, clash)}


def hairpin_json(score: Score, hairpin: Hairpin) -> dict[str, str]:
    return {"start": str(score.wholes(hairpin.start)), "end": str(score.wholes(hairpin.end)), "kind": hairpin.kind}


def allow_long_counts() -> None:
    """Python refuses to print more than 4,300 digits, and a long line has more readings than that."""
    sys.set_int_max_str_digits(0)


def count_in_words(count: int) -> str:
    digits = str(count)
    return tallied(count, "reading") if len(digits) <= 15 else f"{digits[0]}.{digits[1:3]}e{len(digits) - 1} readings"


def marks_json(score: Score, line: Line) -> dict[str, object]:
    return {
        "onsets": [str(score.wholes(time)) for time in line.events],
        "levels": [{"onset": str(score.wholes(time)), "level": level} for time, level in line.levels.items()],
        "hairpins": [hairpin_json(score, hairpin) for hairpin in sorted(line.hairpins)],
    }


def mark_rows(score: Score, line: Line) -> list[tuple[str, str]]:
    """A line's levels and hairpins in time order, each with its bar and beat."""
    from notalog.dynamics.wording import WAYS

    marks = [(time, 0, level) for time, level in line.levels.items()]
    marks += [(start, end, f"{WAYS[kind]} to {where(score, line, end)}") for start, end, kind in line.hairpins]
    return [(where(score, line, time), text) for time, _, text in sorted(marks)]
