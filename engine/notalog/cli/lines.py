"""How several commands speak of lines of dynamics."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from notalog.cli.output import counted, print_heading, some_places
from notalog.errors import NotalogError

if TYPE_CHECKING:
    from notalog import Score, Settings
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
    return counted(count, "reading") if len(digits) <= 15 else f"{digits[0]}.{digits[1:3]}e{len(digits) - 1} readings"


measure_option = click.option(
    "--measure",
    metavar="NAME",
    help="How to weigh hairpins: m1 (all alike), m2 (by events), mT (by duration, the default), or a strategy.",
)

gamma_option = click.option(
    "--gamma", metavar="Q", help="Where hairpins add up against their levels, their weight.  [default: twice its bound]"
)


def with_measure(modules: Sequence[str], measure: str | None, settings: Settings) -> list[str]:
    """The modules of `--with` and `--measure` in one list."""
    from notalog.dynamics.measures import MEASURE_KINDS
    from notalog.solver.catalogue import load_catalogue
    from notalog.solver.chain import choose

    if measure is None:
        return list(modules)
    return [*modules, str(choose(measure, load_catalogue(settings.rules), *MEASURE_KINDS))]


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


def score_text(score: Score, output_format: str) -> str:
    """A score as `facts` or as `musicxml`."""
    from notalog.load import score_facts
    from notalog.writers.musicxml import write_musicxml
    from notalog.writers.xml import to_bytes

    return score_facts(score) if output_format == "facts" else to_bytes(write_musicxml(score)).decode()


def write_score(score: Score, output: str, settings: Settings) -> None:
    """As facts or as MusicXML, by the file's name."""
    from notalog.files import write_atomically

    formats = {".lp": "facts", ".pl": "facts", ".musicxml": "musicxml", ".xml": "musicxml"}
    if (suffix := Path(output).suffix.lower()) not in formats:
        raise NotalogError(f"the name does not say what to write; end it with {', '.join(formats)}", output)
    write_atomically(
        output, score_text(score, formats[suffix]), inputs=[score.path, *settings.lexicons, *settings.rules]
    )
