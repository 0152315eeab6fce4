from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.interpretations import interpretations_json, print_interpretations
from notalog.cli.options import format_option, place_options, score_argument, settings_options
from notalog.cli.output import print_json
from notalog.cli.staves import base_at, print_strategies, strategies_json

if TYPE_CHECKING:
    from notalog import Score, Settings


@click.command("interpret")
@score_argument
@click.option("--require", metavar="NAME", multiple=True, help="A property that every line must have, or a module.")
@click.option("--forbid", metavar="NAME", multiple=True, help="A property that no line may have, or a module.")
@click.option("--all", "everything", is_flag=True, help="Show every interpretation and place, in full.")
@place_options
@format_option()
@settings_options
def command(
    score: Score,
    require: tuple[str, ...],
    forbid: tuple[str, ...],
    everything: bool,
    place: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """Find every way to read a score, and where they differ.

    Tries each combination of modules and merges those with the same result. In a passage such as
    `p < 1/2 < f > [mf]`, a module added the level in brackets, and the fraction says how far from p to f
    the first crescendo gets. Hear one with `notalog perform --with ...`.

    For each staff with several voices, it then compares the strategies of reading them.
    """
    from notalog.interpret import interpret
    from notalog.voices.paper import compare_strategies

    dynamics = interpret(score, require=require, forbid=forbid, place=place, settings=settings)
    base = base_at(score, place, settings)
    staves = compare_strategies(base)
    if output_format == "json":
        print_json({**interpretations_json(score, dynamics), "staves": strategies_json(score, staves)})
    else:
        print_interpretations(dynamics, everything, base.catalogue)
        print_strategies(score, staves)
