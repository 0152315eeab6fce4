from __future__ import annotations

import shlex
from functools import cache, partial
from operator import call
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from notalog.cli.options import format_option, paper_option, place_options, score_argument, settings_options
from notalog.cli.output import plain, print_json, tallied

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from notalog import Score, Settings
    from notalog.interpret import Answer, Question


@click.command("interpret")
@score_argument
@click.option("--choose", "picks", metavar="1b,3a", multiple=True, help="Save these readings, or those `heard`.")
@click.option("--choices", type=click.Path(), help="The file that keeps them.  [default: NAME.choices.toml]")
@click.option("--heard", type=click.Path(), metavar="FILE.match", help="Say which readings this performance follows.")
@click.option("--all", "everything", is_flag=True, help="Show everything, in full.")
@paper_option
@click.option("--require", metavar="NAME", multiple=True, help="For --paper: a property of every line, or a module.")
@click.option("--forbid", metavar="NAME", multiple=True, help="For --paper: a property of no line, or a module.")
@place_options
@format_option()
@settings_options
def command(
    score: Score,
    picks: tuple[str, ...],
    choices: str | None,
    heard: str | None,
    everything: bool,
    paper: bool,
    require: tuple[str, ...],
    forbid: tuple[str, ...],
    place: str | None,
    output_format: str,
    settings: Settings,
) -> None:
    """List what a score leaves open, and choose among the readings.

    Each question is a place where dynamics, voices or form can be read in several ways. --choose saves your
    answers in a file that perform, voices and report take with --choices.

    --paper, --require and --forbid compare every combination of modules instead, and the strategies for voices.
    """
    from notalog.cli.wording.interpretations import interpretations_json, print_interpretations
    from notalog.cli.wording.staves import base_at, print_strategies, strategies_json
    from notalog.compiler import FactBase
    from notalog.cores import from_both_ends, spare_core
    from notalog.interpret import read_choices
    from notalog.interpret.questions import questions_of, within
    from notalog.interpret.search import interpretations_of
    from notalog.interpret.wording import question_json

    paper = (paper or bool(require or forbid)) and output_format == "text"
    if paper and (picks or choices or heard):
        raise click.UsageError("--choose, --choices and --heard do not go with --paper, --require or --forbid")
    base = FactBase(score, settings)
    every = cache(partial(questions_of, base, heard=heard))
    path = choices or f"{Path(score.path).stem if score.path not in (None, '-') else 'score'}.choices.toml"
    chosen = read_choices(path, score) if (Path(path).exists() if picks else choices) else []
    if picks:
        chosen = _saved(score, path, [*chosen, *_answers(every(), within(score, every(), place), picks, heard)])
    if output_format == "text" and not paper:
        questions = within(score, every(), place)
        _print_questions(score, questions, chosen, path if picks or choices else None, everything, bool(picks))
        return
    from notalog.voices.paper import compare_strategies

    dynamics = partial(interpretations_of, base, require, forbid, place)
    staves = partial(compare_strategies, base_at(score, place, settings) if place else base)
    if paper:
        lines, strategies = dynamics(), staves()
        print_interpretations(lines, everything, base.catalogue)
        print_strategies(score, strategies)
        return
    halves: list[Callable[[], dict[str, Any]]] = [
        lambda: {"questions": [question_json(score, each) for each in within(score, every(), place)]},
        lambda: {**interpretations_json(score, dynamics()), "staves": strategies_json(score, staves())},
    ]
    with spare_core(True):
        asked, compared = from_both_ends(call, halves)
    print_json(asked | compared)


def _answers(
    every: Sequence[Question], shown: Sequence[Question], picks: Sequence[str], heard: str | None
) -> list[Answer]:
    from notalog.interpret.choices import answer, picked

    if "heard" in picks and not heard:
        raise click.UsageError("--choose heard needs the performance: add --heard FILE.match")
    played = [answer(each, each.heard) for each in shown if each.heard is not None and "heard" in picks]
    return [*played, *(each for pick in picks if pick != "heard" for each in picked(every, pick))]


def _saved(score: Score, path: str, answers: Sequence[Answer]) -> list[Answer]:
    from notalog.interpret import read_choices, write_choices

    write_choices(path, score, answers)
    return read_choices(path, score)


def _print_questions(
    score: Score, questions: Sequence[Question], chosen: Sequence[Answer], path: str | None, full: bool, saved: bool
) -> None:
    from notalog.interpret.wording import question_lines

    movement = click.get_current_context().params["movement"]
    name = shlex.quote(str(score.path)) + (f" --movement {movement}" if movement else "")
    if saved:
        lines = [f"{path} now holds {tallied(len(chosen), 'choice')}:"]
        lines += [line for each in chosen for line in (f"  {each.question}", f"    {each.reading}")]
        lines += ["", "To hear them:", f"  notalog perform {name} --choices {shlex.quote(str(path))} -o chosen.mid"]
    else:
        lines = list(question_lines(questions, chosen, everything=full))
        if questions:
            lines += ["", f"To choose readings, give this command again with --choose {_example(questions)}"]
    click.echo(plain("\n".join(lines)))


def _example(questions: Sequence[Question]) -> str:
    return ",".join(f"{each.number}b" for each in questions[:2])
