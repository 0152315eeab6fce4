from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from notalog.cli.options import format_option
from notalog.cli.output import counted, plain, print_heading, print_json, print_rows
from notalog.errors import NotalogError, naming

if TYPE_CHECKING:
    from notalog.timing import Breach, Level, Performance, Ramp
    from notalog.timing.imposing import Keep
    from notalog.timing.maps import Expression

_ARTICULATIONS = ("overlap", "duration", "proportion")
_WARNINGS_SHOWN = 10
_NOTES_SHOWN = 40


@click.group("timing")
def command() -> None:
    """Measure and transform the expressive timing of a performance.

    INPUT is a match file, or one tree as JSON. Start with `notalog timing levels INPUT`.
    """


def _options(*decorators: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda function: reduce(lambda inner, decorator: decorator(inner), reversed(decorators), function)


_input_options = _options(
    click.argument("path", metavar="INPUT", type=click.Path(allow_dash=True, readable=False)),
    click.option("--score", metavar="FILE", help="The score, for voices and graces that a match file leaves out."),
    format_option(),
)
_part_option = click.option("--part", help="Only this part, staff or voice: P1, staff2, v1. In a tree, a name.")
_level_options = _options(
    click.option("--expression", type=click.Choice(["tempo", "asynchrony", *_ARTICULATIONS]), required=True),
    click.option("--level", metavar="NAME", required=True, help="The objects to work on, such as bars or melody."),
    click.option("--bars", metavar="FROM-TO", help="Only these bars, such as 5-8."),
    _part_option,
    click.option("--estimate", is_flag=True, help="Estimate missing onsets from their contexts."),
)


def _transformation_options(background: str) -> Callable[[Any], Any]:
    return _options(
        _input_options,
        _level_options,
        click.option("--background", metavar="NAME", help=background),
        click.option("--factor", type=float, help="0 removes, 2 exaggerates, -1 inverts.  [default: 1]"),
        click.option("--ramp", metavar="X1,X2,Y1,Y2", help="A factor going from Y1 to Y2 between two score times."),
        click.option("--reference", type=float, help="scale-intervoice: 0 holds the first voice, 1 the second."),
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


@dataclass
class _Call:
    """What the three transformations are given."""

    path: str
    score: str | None
    output_format: str
    expression: Expression
    level: str
    bars: str | None
    part: str | None
    estimate: bool
    background: str | None
    factor: float | None
    ramp: str | None
    reference: float | None
    keep: Any
    outputs: tuple[str, ...]

    def __post_init__(self) -> None:
        from notalog.timing.files import SUFFIXES

        for output in self.outputs:
            if Path(output).suffix.lower() not in (*SUFFIXES, ".csv", ".svg"):
                raise NotalogError(f"the name must end in one of {', '.join(SUFFIXES)}, .csv, .svg", output)
        if self.reference and click.get_current_context().info_name != "scale-intervoice":
            raise NotalogError("--reference lies between two voices, so it belongs to scale-intervoice")

    @property
    def amount(self) -> float | Ramp:
        from notalog.timing import Ramp

        if self.ramp is None:
            return 1.0 if self.factor is None else self.factor
        if self.factor is not None:
            raise NotalogError("give --factor or --ramp, not both")
        try:
            x1, x2, y1, y2 = (float(Fraction(word) if "/" in word else word) for word in self.ramp.split(","))
        except (ValueError, ArithmeticError):
            raise NotalogError(f"--ramp takes four numbers X1,X2,Y1,Y2, such as 0,8,1,2, not '{self.ramp}'") from None
        return Ramp(x1, x2, y1, y2)

    @property
    def kept(self) -> Keep:
        keep: Keep = None if self.keep == "none" else self.keep or "auto"
        return keep

    @property
    def first(self) -> Level:
        from notalog.timing import Level

        return Level(self.level, self.bars, self.part)

    def second(self, bars: str | None) -> Level:
        """`--part` chooses the first level; `others` then names all that it leaves out."""
        from notalog.timing import Level

        if self.background is None:
            raise NotalogError("name the second level with --background")
        return Level(self.background, bars, self.part if self.background == "others" else None)


@command.command("scale")
@_transformation_options("A voice that is stretched along.")
def scale_command(**options: Any) -> None:
    """Exaggerate, reduce or invert an expression at one level."""
    from notalog.timing import scale

    call = _Call(**options)
    performance = _read(call.path, call.score)
    behind = call.second(None) if call.background else None

    def transform(factor: float | Ramp) -> Performance:
        return scale(
            performance, call.expression, call.first, factor, background=behind, keep=call.kept, estimate=call.estimate
        )

    _finish(call, performance, transform, [call.first, *([call.second(call.bars)] if behind else [])])


@command.command("scale-intervoice")
@_transformation_options("The second voice.")
def intervoice_command(**options: Any) -> None:
    """Scale the difference between two voices, such as a melody's lead."""
    from notalog.timing import scale_intervoice

    call = _Call(**options)
    performance = _read(call.path, call.score)
    first, second = call.first, call.second(call.bars)

    def transform(factor: float | Ramp) -> Performance:
        return scale_intervoice(
            performance, call.expression, first, second, factor,
            reference=call.reference or 0.0, keep=call.kept, estimate=call.estimate,
        )  # fmt: skip

    _finish(call, performance, transform, [first, second])


@command.command("transfer")
@_transformation_options("The target level. With --onto it defaults to the same level.")
@click.option("--onto", metavar="FILE", help="Another performance of the piece, which receives the expression.")
@click.option("--onto-score", is_flag=True, help="Put it on the plain --score, with the dynamics of `perform`.")
def transfer_command(onto: str | None, onto_score: bool, **options: Any) -> None:
    """Give the expression of one level to another level, another pianist, or the plain score."""
    from notalog.timing import transfer

    call = _Call(**options)
    if not (onto or onto_score or call.background):
        raise NotalogError("a transfer needs a target: --background LEVEL, --onto PERFORMANCE or --onto-score")
    if onto_score and (onto or not call.score):
        raise NotalogError("--onto-score needs --score FILE, and cannot be combined with --onto")
    source = _read(call.path, call.score)
    other = _read(onto, call.score) if onto else None
    target = call.second(call.bars) if call.background else call.first

    def transform(factor: float | Ramp) -> Performance:
        return transfer(
            source, call.expression, call.first, target,
            onto=other, factor=factor, keep=call.kept, estimate=call.estimate,
        )  # fmt: skip

    _finish(call, other or source, transform, [target], factors=(0.0, 1.0))


@command.command("map")
@_input_options
@_level_options
@click.option("-o", "--output", metavar="OUT.csv", help="Write the table to this file.")
def map_command(
    path: str, score: str | None, output_format: str, expression: Expression, level: str, output: str | None, **how: Any
) -> None:
    """Print an expression map as CSV."""
    from notalog.files import write_atomically
    from notalog.timing import Level, extract, map_csv
    from notalog.timing.table import map_rows

    performance = _read(path, score)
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
def levels_command(path: str, score: str | None, output_format: str, part: str | None) -> None:
    """List the levels of a performance, and what can be scaled at each."""
    from notalog.timing import levels

    found = levels(_read(path, score), part)
    if output_format == "json":
        print_json({"levels": [level._asdict() for level in found]})
        return
    rows = (
        (name, kind, counted(count, "object"), f"{'tempo' if kind in ('S', 'APPOG') else 'asynchrony'}, articulation")
        for name, kind, count in found
    )
    print_rows(rows, indent=0)


@command.command("check")
@_input_options
def check_command(path: str, score: str | None, output_format: str) -> None:
    """List where the playing breaks the order of the score. Exit status 1 if it does anywhere."""
    from notalog.cli import EXIT_FINDINGS
    from notalog.timing import check

    breaches = check(_read(path, score))
    if output_format == "json":
        print_json({"breaches": _breaches_json(breaches)})
    else:
        click.echo(plain("\n".join(f"{breach} [{breach.rule}]" for breach in breaches)) or "no breaches")
    click.get_current_context().exit(EXIT_FINDINGS if breaches else 0)


def _read(path: str, score: str | None) -> Performance:
    from notalog.load import read_score
    from notalog.timing import read_performance

    return read_performance(path, read_score(score) if score else None)


def _finish(
    call: _Call,
    before: Performance,
    transform: Callable[[float | Ramp], Performance],
    chosen: Sequence[Level],
    factors: tuple[float, float] = (-1.0, 2.0),
) -> None:
    from notalog.files import write_atomically
    from notalog.timing import check

    after = transform(call.amount)
    breaches = check(before, chosen)
    contents = {output: _content(call, output, before, after, transform, chosen[0], factors) for output in call.outputs}
    for output, content in contents.items():
        write_atomically(output, content, inputs=[call.path, call.score, before.path])
    for breach in breaches[:_WARNINGS_SHOWN]:
        click.echo(plain(f"notalog: warning: {breach}"), err=True)
    if len(breaches) > _WARNINGS_SHOWN:
        click.echo(f"notalog: warning: and {len(breaches) - _WARNINGS_SHOWN} more; see `timing check`", err=True)
    if call.output_format == "json":
        notes = [[round(note.onset, 9), round(note.offset, 9)] for note in after.notes]
        print_json({"notes": notes, "breaches": _breaches_json(breaches)})
    else:
        _print_summary(before, after, call.outputs)


def _content(
    call: _Call,
    output: str,
    before: Performance,
    after: Performance,
    transform: Callable[[float], Performance],
    level: Level,
    factors: tuple[float, float],
) -> str | bytes:
    from notalog.timing import map_csv, picture
    from notalog.timing.files import performance_content
    from notalog.timing.transformations import either_map

    suffix = Path(output).suffix.lower()
    if suffix == ".csv":
        return map_csv(after, either_map(after, call.expression, level, call.estimate))
    if suffix == ".svg":
        reach = (*factors, *([] if call.factor is None else [call.factor]))
        name = Path(before.path or call.path).name
        title = f"{name}: {click.get_current_context().info_name}, {call.expression} of {level.name}"
        return picture(before, transform, call.expression, level, factors=(min(reach), max(reach)), title=title)
    with naming(output):
        return performance_content(after, suffix)


def _breaches_json(breaches: Sequence[Breach]) -> list[dict[str, object]]:
    return [
        {**breach._asdict(), "onset": str(breach.onset), "beat": None if breach.beat is None else str(breach.beat)}
        for breach in breaches
    ]


def _print_summary(before: Performance, after: Performance, outputs: Sequence[str]) -> None:
    pairs = list(zip(before.notes, after.notes, strict=True))
    print_heading(f"{counted(len(pairs), 'note')}, {counted(len(after.pedal), 'pedal event')}")
    for name in ("onset", "offset"):
        moves = [move for old, new in pairs if (move := abs(getattr(new, name) - getattr(old, name))) > 1e-6]
        click.echo(f"  {counted(len(moves), name)} moved" + (f", by up to {max(moves):.3f} s" if moves else ""))
    if outputs:
        click.echo(plain(f"  wrote {', '.join(outputs)}"))
    elif len(pairs) > _NOTES_SHOWN:
        click.echo("  -o OUT.mid writes the result, and --format json prints every note")
    else:
        rows = (
            (str(old.pitch), f"{old.onset:.3f}", f"{new.onset:.3f}", f"{old.offset:.3f}", f"{new.offset:.3f}")
            for old, new in pairs
        )
        print_rows([("pitch", "onset", "becomes", "offset", "becomes"), *rows])
