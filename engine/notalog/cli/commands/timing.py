from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import TYPE_CHECKING, Any

import click

from notalog.cli.options import format_option, rules_option, with_option
from notalog.cli.output import OutputFile, plain, print_json, print_rows, tallied
from notalog.cli.timing_call import Call, breaches_json, finish
from notalog.errors import NotalogError
from notalog.settings import Settings

if TYPE_CHECKING:
    from notalog.timing import Ramp, TimedPerformance
    from notalog.timing.maps import Expression

_ARTICULATIONS = ("overlap", "duration", "proportion")


@click.group("timing")
def command() -> None:
    """Measure and transform the timing of a performance.

    INPUT is a match file, or one tree as JSON. Start with `notalog timing levels INPUT`.
    """


def _options(*decorators: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda function: reduce(lambda inner, decorator: decorator(inner), reversed(decorators), function)


_input_options = _options(
    click.argument("path", metavar="INPUT", type=click.Path(allow_dash=True, readable=False)),
    click.option("--score", metavar="FILE", help="The score, for voices and graces that a match file leaves out."),
    format_option(),
    rules_option,
)
_part_option = click.option(
    "--part", metavar="NAME", help="Only this part, staff or voice: P1, staff2, v1. In a tree, a name."
)
_level_options = _options(
    click.option(
        "--expression",
        type=click.Choice(["tempo", "asynchrony", *_ARTICULATIONS]),
        required=True,
        help="Tempo suits sequences, asynchrony chords; the others are articulations.",
    ),
    click.option("--level", metavar="NAME", required=True, help="The objects to work on, such as bars or melody."),
    click.option("--bars", metavar="FROM-TO", help="Only these bars, such as 5-8."),
    _part_option,
    click.option("--estimate", is_flag=True, help="Estimate missing onsets from their contexts."),
)


def _transformation_options(background: str, *, two_voices: bool = False) -> Callable[[Any], Any]:
    return _options(
        _input_options,
        _level_options,
        click.option("--background", metavar="NAME", help=background),
        click.option("--factor", type=float, help="0 removes, 2 exaggerates, -1 inverts.  [default: 1]"),
        click.option("--ramp", metavar="X1,X2,Y1,Y2", help="A factor going from Y1 to Y2 between two score times."),
        click.option(
            "--reference", type=float, hidden=not two_voices, help="0 holds the first voice still, 1 the second."
        ),
        click.option(
            "--keep",
            type=click.Choice([*_ARTICULATIONS, "none"]),
            help="The articulation to hold while onsets move.  [default: proportion; for a tree, none]",
        ),
        click.option(
            "-o",
            "--output",
            "outputs",
            metavar="OUT",
            multiple=True,
            help="Write .mid, .match, .json (a tree), .csv (the new map) or .svg (a picture). May be repeated.",
        ),
    )


@command.command("scale")
@_transformation_options("A voice that is stretched along.")
def scale_command(**options: Any) -> None:
    """Exaggerate, reduce or invert an expression at one level."""
    from notalog.timing import scale

    call = Call(**options)
    performance = _read(call.path, call.score, call.rules)
    behind = call.second(None) if call.background else None

    def transform(factor: float | Ramp) -> TimedPerformance:
        return scale(
            performance, call.expression, call.first, factor, background=behind, keep=call.kept, estimate=call.estimate
        )

    finish(call, performance, transform, [call.first, *([call.second(call.bars)] if behind else [])])


@command.command("scale-intervoice")
@_transformation_options("The second voice.", two_voices=True)
def intervoice_command(**options: Any) -> None:
    """Scale the gap between two voices, as in melody lead."""
    from notalog.timing import scale_intervoice

    call = Call(**options)
    performance = _read(call.path, call.score, call.rules)
    first, second = call.first, call.second(call.bars)

    def transform(factor: float | Ramp) -> TimedPerformance:
        return scale_intervoice(
            performance, call.expression, first, second, factor,
            reference=call.reference or 0.0, keep=call.kept, estimate=call.estimate,
        )  # fmt: skip

    finish(call, performance, transform, [first, second])


@command.command("transfer")
@_transformation_options("The target level. With --onto it defaults to the same level.")
@click.option("--onto", metavar="FILE", help="Another performance of the piece, which receives the expression.")
@click.option("--onto-score", is_flag=True, help="Put it on the plain --score, with the dynamics of `perform`.")
@with_option
def transfer_command(onto: str | None, onto_score: bool, modules: tuple[str, ...], **options: Any) -> None:
    """Give an expression to another level, pianist or score."""
    from notalog.load import read_score
    from notalog.timing import plain_performance, read_performance, transfer

    call = Call(**options)
    if not (onto or onto_score or call.background):
        raise NotalogError("a transfer needs a target: --background LEVEL, --onto PERFORMANCE or --onto-score")
    if onto_score and (onto or not call.score):
        raise NotalogError("--onto-score needs --score FILE, and cannot be combined with --onto")
    if modules and not onto_score:
        raise NotalogError("--with chooses how dynamics are read, so it belongs with --onto-score")
    score = read_score(call.score) if call.score else None
    settings = Settings(rules=call.rules)
    source = read_performance(call.path, score, settings=settings)
    other = read_performance(onto, score, settings=settings) if onto else None
    if score and onto_score:
        other = plain_performance(source, score, modules, settings=settings)
    target = call.second(call.bars) if call.background else call.first

    def transform(factor: float | Ramp) -> TimedPerformance:
        return transfer(
            source, call.expression, call.first, target,
            onto=other, factor=factor, keep=call.kept, estimate=call.estimate,
        )  # fmt: skip

    finish(call, other or source, transform, [target], factors=(0.0, 1.0))


@command.command("map")
@_input_options
@_level_options
@click.option("-o", "--output", type=OutputFile(".csv"), metavar="OUT.csv", help="Write the table to this file.")
def map_command(
    path: str, score: str | None, output_format: str, expression: Expression, level: str, output: str | None, **how: Any
) -> None:
    """Print an expression map as CSV."""
    from notalog.files import write_atomically
    from notalog.timing import Level, extract, map_csv
    from notalog.timing.table import map_rows

    performance = _read(path, score, how["rules"])
    found = extract(performance, expression, Level(level, how["bars"], how["part"]), estimate=how["estimate"])
    if output:
        write_atomically(output, map_csv(performance, found), inputs=[path, score])
    if output_format == "json":
        print_json({"points": map_rows(performance, found)})
    elif not output:
        click.echo(plain(map_csv(performance, found)), nl=False)


@command.command("levels")
@_input_options
@_part_option
def levels_command(path: str, score: str | None, output_format: str, rules: tuple[str, ...], part: str | None) -> None:
    """List the levels, and what can be scaled at each."""
    from notalog.timing import levels

    found = levels(_read(path, score, rules), part)
    if output_format == "json":
        print_json({"levels": [level._asdict() for level in found]})
        return
    rows = (
        (name, kind, tallied(count, "object"), f"{'tempo' if kind in ('S', 'APPOG') else 'asynchrony'}, articulation")
        for name, kind, count in found
    )
    print_rows(rows, indent=0)


@command.command("check")
@_input_options
def check_command(path: str, score: str | None, output_format: str, rules: tuple[str, ...]) -> None:
    """List where the playing breaks the order of the score.

    The exit status is 1 if it does anywhere.
    """
    from notalog.cli import EXIT_FINDINGS
    from notalog.timing import check

    breaches = check(_read(path, score, rules))
    if output_format == "json":
        print_json({"breaches": breaches_json(breaches)})
    else:
        click.echo(plain("\n".join(f"{breach} [{breach.rule}]" for breach in breaches)) or "no breaches")
    click.get_current_context().exit(EXIT_FINDINGS if breaches else 0)


def _read(path: str, score: str | None, rules: tuple[str, ...]) -> TimedPerformance:
    from notalog.load import read_score
    from notalog.timing import read_performance

    return read_performance(path, read_score(score) if score else None, settings=Settings(rules=rules))
