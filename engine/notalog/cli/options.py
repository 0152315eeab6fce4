"""Options that several commands share."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

import click

from notalog.cli.completion import module_names
from notalog.settings import VOICE_SOURCES, Settings

if TYPE_CHECKING:
    from notalog.score import Score

Command = TypeVar("Command", bound=Callable[..., Any])


def format_option(*formats: str) -> Callable[[Command], Command]:
    """`--format`, passed as `output_format`: text or JSON, and any further `formats`."""
    choices = click.Choice(["text", "json", *formats])
    return click.option(
        "--format", "output_format", type=choices, default="text", show_default=True, help="Output format."
    )


movement_option = click.option(
    "--movement", type=int, metavar="N", help="Only this movement or tune, from 1. Without it, all in a row."
)


def score_argument(function: Callable[..., Any]) -> Callable[..., Any]:
    """The SCORE argument and `--movement`, passed as the `score` read from them."""

    @click.argument("path", metavar="SCORE", type=click.Path(allow_dash=True, readable=False))
    @movement_option
    @wraps(function)
    def with_score(*, path: str, movement: int | None, **arguments: object) -> object:
        from notalog.load import read_score

        score = read_score(path, movement)
        tell_of_losses(score)
        return function(score=score, **arguments)

    return with_score


def tell_of_losses(score: "Score") -> None:
    """An assumed encoding, and a tune that was left out, are in no result, so every command says them."""
    guesses = (guess for part in score.parts for guess in part.guesses)
    kinds = ("legacy_encoding", "tune_left_out")
    losses = {(guess.kind, guess.detail): None for guess in guesses if guess.kind in kinds}
    for kind, detail in losses:
        from notalog.compiler.wording import describe_guess

        click.echo(f"notalog: {score.path}: {describe_guess(kind, detail)}", err=True)


def settings_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """`--scale`, `--lexicon`, `--rules` and `--voices`, passed together as `settings`."""

    @click.option("--scale", metavar="L,L,...", help="Levels from soft to loud, with synonyms such as mp=mf.")
    @click.option(
        "--lexicon", "lexicons", type=click.Path(), multiple=True, help="A TOML file of further dynamic words."
    )
    @rules_option
    @click.option(
        "--voices",
        type=click.Choice(VOICE_SOURCES),
        default="auto",
        help="Follow the file's voices, or read them from the page. By default the file's, where they are sound.",
    )
    @wraps(function)
    def with_settings(
        *, scale: str | None, lexicons: tuple[str, ...], rules: tuple[str, ...], voices: str, **arguments: object
    ) -> object:
        levels = tuple(entry for entry in (scale or "").split(",") if entry.strip())
        return function(settings=Settings(scale=levels, lexicons=lexicons, rules=rules, voices=voices), **arguments)

    return with_settings


rules_option = click.option(
    "--rules", type=click.Path(), multiple=True, help="Your own modules: an .lp file or a folder."
)

with_option = click.option(
    "--with",
    "modules",
    metavar="NAME[=VALUE][@PLACE]",
    shell_complete=module_names,
    multiple=True,
    help="Add a module. PLACE confines it: 85-90, P2 or P2:85-90. `notalog modules` lists the names.",
)


paper_option = click.option("--paper", is_flag=True, help="Speak as the paper does: its names, cases and quotients.")

choices_file_option = click.option(
    "--choices", type=click.Path(), help="A file of chosen readings, from `notalog interpret --choose`."
)


def choices_option(*subjects: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """`--choices`, below `score_argument`. The file's modules for these subjects are put ahead of `modules`."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        @choices_file_option
        @wraps(function)
        def with_choices(
            *, score: "Score", choices: str | None, modules: Sequence[str] = (), **others: object
        ) -> object:
            return function(score=score, modules=(*chosen_modules(choices, score, subjects), *modules), **others)

        return with_choices

    return decorate


def chosen_modules(path: str | None, score: "Score", subjects: Sequence[str]) -> list[str]:
    if path is None:
        return []
    from notalog.interpret.choices import read_choices

    answers = [each for each in read_choices(path, score) if each.subject in subjects]
    if not answers:
        click.echo(f"notalog: {path}: none of its choices is about {' or '.join(subjects)}", err=True)
    # Answers do not depend on their order, and those with one module are quicker in a row.
    return sorted(name for each in answers for name in each.modules)


def place_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """`--part` and `--bars`, passed together as `place` in the form `PART:BARS`."""

    @click.option("--part", metavar="PART", help="Only this part, by id or name.")
    @click.option("--bars", metavar="FROM-TO", help="Only these bars, such as 85-90.")
    @wraps(function)
    def with_place(*, part: str | None, bars: str | None, **arguments: object) -> object:
        return function(place=f"{part}:{bars or ''}" if part else bars, **arguments)

    return with_place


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
