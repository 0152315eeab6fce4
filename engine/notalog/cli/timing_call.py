"""One call of a timing transformation: its options, and writing and reporting its result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from notalog.cli.output import plain, print_heading, print_json, print_rows, tallied
from notalog.errors import NotalogError, naming

if TYPE_CHECKING:
    from notalog.timing import Breach, Level, Ramp, TimedPerformance
    from notalog.timing.imposing import Keep
    from notalog.timing.maps import Expression

_WARNINGS_SHOWN = 10
_NOTES_SHOWN = 40


@dataclass
class Call:
    """What the three transformations are given."""

    path: str
    score: str | None
    rules: tuple[str, ...]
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


def finish(
    call: Call,
    before: TimedPerformance,
    transform: Callable[[float | Ramp], TimedPerformance],
    chosen: Sequence[Level],
    factors: tuple[float, float] = (-1.0, 2.0),
) -> None:
    from notalog.files import write_atomically
    from notalog.timing import check

    after = transform(call.amount)
    breaches = check(before, chosen)
    contents = {output: _content(call, output, before, after, transform, chosen[0], factors) for output in call.outputs}
    for output, content in contents.items():
        write_atomically(output, content, inputs=[call.path, call.score, before.path, *call.rules])
    for breach in breaches[:_WARNINGS_SHOWN]:
        click.echo(plain(f"notalog: warning: {breach}"), err=True)
    if len(breaches) > _WARNINGS_SHOWN:
        click.echo(f"notalog: warning: and {len(breaches) - _WARNINGS_SHOWN} more; see `timing check`", err=True)
    if call.output_format == "json":
        notes = [[round(note.onset, 9), round(note.offset, 9)] for note in after.notes]
        print_json({"notes": notes, "breaches": breaches_json(breaches)})
    else:
        _print_summary(before, after, call.outputs)


def _content(
    call: Call,
    output: str,
    before: TimedPerformance,
    after: TimedPerformance,
    transform: Callable[[float], TimedPerformance],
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


def breaches_json(breaches: Sequence[Breach]) -> list[dict[str, object]]:
    return [
        {**breach._asdict(), "onset": str(breach.onset), "beat": None if breach.beat is None else str(breach.beat)}
        for breach in breaches
    ]


def _print_summary(before: TimedPerformance, after: TimedPerformance, outputs: Sequence[str]) -> None:
    pairs = list(zip(before.notes, after.notes, strict=True))
    print_heading(f"{tallied(len(pairs), 'note')}, {tallied(len(after.pedal), 'pedal event')}")
    for name in ("onset", "offset"):
        moves = [move for old, new in pairs if (move := abs(getattr(new, name) - getattr(old, name))) > 1e-6]
        click.echo(f"  {tallied(len(moves), name)} moved" + (f", by up to {max(moves):.3f} s" if moves else ""))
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
