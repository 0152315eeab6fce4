from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, place_options, score_argument, settings_options
from notalog.cli.output import print_heading, print_json, print_rows, some_places, tallied
from notalog.cli.scores import score_text, write_score
from notalog.cli.wording import lines
from notalog.errors import NotalogError

if TYPE_CHECKING:
    from notalog import Score, Settings
    from notalog.dynamics import DynamicSum, Hairpin

_HOW_MANY = click.IntRange(1, 100_000)


@click.command("sum")
@score_argument
@click.option(
    "--with", "module", metavar="NAME[=VALUE]", help="Select hairpins: aleatoric.any, .maximal or .share=PERCENT."
)
@click.option("--limit", metavar="N", type=_HOW_MANY, default=20, show_default=True, help="List so many selections.")
@click.option("--pick", metavar="N", type=_HOW_MANY, help="Keep only the hairpins of this selection in the list.")
@click.option("-o", "--output", type=click.Path(), help="Write the sum to a .musicxml or .lp file.")
@place_options
@format_option("facts", "musicxml")
@settings_options
def command(
    score: Score,
    module: str | None,
    limit: int,
    pick: int | None,
    output: str | None,
    place: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Project the dynamics of all parts onto one line.

    With --with, list the selections of its hairpins in which no crescendo overlaps a diminuendo.
    Written with -o, the sum is a score that every other command reads.
    """
    from notalog.dynamics import dynamic_sum

    total = dynamic_sum(score, place=place, settings=settings)
    selections = total.selections(module, limit + 1) if module else None
    more = selections is not None and len(selections) > limit
    selections = selections and selections[:limit]
    if pick:
        if not selections or pick > len(selections):
            raise NotalogError(f"there is no selection {pick}; --with lists {len(selections or ())}")
        total, selections = total.playing(selections[pick - 1]), None
    if output:
        write_score(total.score, output, settings)
    if output_format == "json":
        print_json(_to_json(score, total, selections, more))
    elif output_format != "text":
        click.echo(score_text(total.score, output_format), nl=False)
    elif selections is not None:
        _print_selections(score, total, selections, more)
    elif not output:
        print_heading(total.line.label)
        print_rows(lines.mark_rows(score, total.line) or [("no levels and no hairpins",)])
    if total.drowned and output_format != "json":
        places = some_places(score, total.line.part, sorted({time for time, _ in total.drowned}))
        click.echo(f"notalog: the loudest level stands for several at {places}", err=True)


def _to_json(
    score: Score, total: DynamicSum, selections: list[tuple[Hairpin, ...]] | None, more: bool
) -> dict[str, object]:
    drowned = [{"onset": str(score.wholes(time)), "level": level} for time, level in total.drowned]
    result = {**lines.marks_json(score, total.line), "drowned": drowned}
    if selections is not None:
        indexes = {hairpin: index for index, hairpin in enumerate(sorted(total.line.hairpins))}
        result |= {"selections": [[indexes[hairpin] for hairpin in each] for each in selections], "more": more}
    return result


def _print_selections(score: Score, total: DynamicSum, selections: list[tuple[Hairpin, ...]], more: bool) -> None:
    from notalog.dynamics.wording import describe_hairpins

    found = f"{'more than ' * more}{tallied(len(selections), 'selection')}"
    print_heading(f"{found} from {tallied(len(total.line.hairpins), 'hairpin')}")
    print_rows((f"{number}.", describe_hairpins(score, total.line, each)) for number, each in enumerate(selections, 1))
