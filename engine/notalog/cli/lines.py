"""How several commands speak of lines of dynamics."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from notalog.cli.output import print_heading

if TYPE_CHECKING:
    from notalog import Score
    from notalog.dynamics import Analysis, Limit, Line

_PLACES_SHOWN = 3


def line_json(score: Score, line: Line) -> dict[str, object]:
    return {
        "part": line.part.id,
        "line": line.id,
        "staff": line.staff,
        "voice": line.voice,
        "split_at": [str(score.wholes(time)) for time in line.split_at],
    }


def print_line_heading(score: Score, line: Line) -> None:
    print_heading(f"{line.label} [{line.id}]" if line.label != line.id else line.id)
    if line.split_at:
        click.echo(f"  a line of its own, as marks oppose each other at {some_places(score, line, line.split_at)}")


def where(score: Score, line: Line, time: int) -> str:
    from notalog.score import place_of

    return place_of(score, line.part, time).bar_and_beat


def some_places(score: Score, line: Line, times: Sequence[int]) -> str:
    more = f" and {len(times) - _PLACES_SHOWN} more" if len(times) > _PLACES_SHOWN else ""
    return "; ".join(where(score, line, time) for time in times[:_PLACES_SHOWN]) + more


def analysis_rows(score: Score, analysis: Analysis) -> list[tuple[str, ...]]:
    """A line's repairs and limits in time order, each with its bar and beat."""
    if analysis.refusal:
        return [(f"{analysis.refusal.module} cannot apply: {analysis.refusal.reason}",)]
    entries = [(repair.onset, 1, f"{repair.message} [{repair.module}]") for repair in analysis.repairs]
    for depth, layer in enumerate(analysis.layers()):
        kinds = {hairpin.end: hairpin.kind for hairpin in layer.line.hairpins}
        for limit in layer.limits:
            subject = ("inner " if depth else "") + ("crescendo" if kinds[limit.onset] == "cresc" else "diminuendo")
            sudden = f", then subito {layer.line.levels[limit.onset]}" if limit.subito and not depth else ""
            entries.append((limit.onset, 0, f"{subject} ends {_in_words(limit)}{sudden}"))
    entries.sort(key=lambda entry: entry[:2])
    rows: list[tuple[str, ...]] = [(where(score, analysis.line, time), text) for time, _, text in entries]
    return rows or [("nothing to repair, and no hairpin end is open",)]


def _in_words(limit: Limit) -> str:
    low, high = (name.replace("outer", "the outer hairpin") for name in (limit.low, limit.high))
    if low == "bottom":
        return "anywhere" if high == "top" else f"below {high}"
    return f"above {low}" if high == "top" else f"between {low} and {high}"
