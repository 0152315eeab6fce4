from __future__ import annotations

import re
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

import click

from notalog.cli.options import (
    choices_option,
    format_option,
    gamma_option,
    measure_option,
    place_options,
    score_argument,
    settings_options,
    with_measure,
    with_option,
)
from notalog.cli.output import plain, print_json, print_rows, tallied
from notalog.cli.wording import lines
from notalog.errors import NotalogError

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.perform import Curve, Performance


@click.command("perform")
@score_argument
@click.option(
    "-o", "--output", "outputs", type=click.Path(), multiple=True, help="A .mid, .csv or .svg file; may be repeated."
)
@with_option
@choices_option("dynamics", "form")
@measure_option
@gamma_option
@click.option("--loudness", metavar="FILE|L=N,...", help="Velocities for the levels: a TOML file, or p=45,f=96.")
@click.option("--no-repeats", is_flag=True, help="Play every bar once, as it stands.")
@click.option("--no-expression", is_flag=True, help="Use velocities only, without controller 11.")
@place_options
@format_option("csv")
@settings_options
def command(
    score: Score,
    outputs: tuple[str, ...],
    modules: tuple[str, ...],
    measure: str | None,
    gamma: str | None,
    loudness: str | None,
    no_repeats: bool,
    no_expression: bool,
    place: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Play one interpretation as MIDI, a table or a picture.

    Without -o, lists how loud each hairpin starts and ends, on MIDI's scale of 1 to 127.
    --with shaped adds what players do unasked. For other ways to play, see `notalog modules form` and `modules manner`.
    """
    from notalog.files import write_atomically
    from notalog.perform import perform, read_loudness, to_csv
    from notalog.perform.table import note_rows

    listed = _listed_levels(loudness)
    loudness_file = None if listed else loudness
    performance = perform(
        score,
        with_measure(modules, measure, settings),
        gamma=gamma,
        loudness=read_loudness(loudness_file, listed),
        repeats=not no_repeats,
        place=place,
        settings=settings,
    )
    for warning in performance.warnings:
        warnings.warn(plain(warning), stacklevel=1)
    for output, content in [(output, _content(performance, output, not no_expression)) for output in outputs]:
        write_atomically(output, content, inputs=[score.path, loudness_file, *settings.lexicons, *settings.rules])
    if output_format == "json":
        curves = [_to_json(score, curve) for curve in performance.curves]
        result = {"with": performance.modules, "outputs": outputs, "seconds": round(_seconds(performance), 3)}
        print_json({**result, "lines": curves, "notes": list(note_rows(performance))})
    elif output_format == "csv":
        click.echo(to_csv(performance), nl=False)
    elif outputs:
        minutes, seconds = divmod(round(_seconds(performance)), 60)
        summary = f"{tallied(len(performance.notes), 'note')} in {tallied(len(performance.curves), 'line')}"
        click.echo(f"wrote {', '.join(outputs)}: {summary}, {minutes}:{seconds:02}", err=True)
    else:
        for curve in performance.curves:
            _print_curve(performance, curve)


def _listed_levels(text: str | None) -> dict[str, int]:
    if not text or "=" not in text or Path(text).exists():
        return {}
    entries = [re.fullmatch(r"\s*(\w+)\s*=\s*(-?\d{1,9})\s*", entry) for entry in text.split(",")]
    if not all(entries):
        raise NotalogError(f"cannot read the loudness '{text}'; write it like p=45,f=96")
    return {entry[1]: int(entry[2]) for entry in entries if entry}


def _content(performance: Performance, output: str, expression: bool) -> str | bytes:
    from notalog.perform import to_csv, to_midi, to_svg

    suffix = Path(output).suffix.lower()
    if output == "-":
        raise NotalogError("-o takes the name of a file; --format csv or json prints to standard output")
    if suffix in (".mid", ".midi", ".smf", ""):
        return to_midi(performance, expression=expression)
    if suffix not in (".csv", ".svg"):
        raise NotalogError(f"cannot write a {suffix} file; choose from .mid, .csv, .svg", output)
    return to_csv(performance) if suffix == ".csv" else to_svg(performance)


def _seconds(performance: Performance) -> float:
    return performance.tempo.seconds(sum(end - start for start, end, _ in performance.passages))


def _to_json(score: Score, curve: Curve) -> dict[str, object]:
    return {
        **lines.line_json(score, curve.line),
        "curve": [[str(score.wholes(time)), value] for time, value in curve.points],
        "hairpins": [
            {**lines.hairpin_json(score, hairpin), "from": first, "to": last, "inferred": inferred, "depth": depth}
            for hairpin, first, last, _, inferred, depth in curve.swells
        ],
    }


def _print_curve(performance: Performance, curve: Curve) -> None:
    from notalog.dynamics.wording import WAYS

    score, (start, end) = performance.score, performance.span
    lines.print_line_heading(score, curve.line)
    rows = [
        (
            lines.where(score, curve.line, hairpin.start),
            f"{'inner ' * bool(depth)}{WAYS[hairpin.kind]} from {first} to {last}{' (inferred)' * inferred}",
        )
        for hairpin, first, last, _, inferred, depth in curve.swells
        if hairpin.start < end and hairpin.end > start
    ]
    print_rows(rows or [("no hairpins",)])
