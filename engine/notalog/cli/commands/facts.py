from __future__ import annotations

from typing import TYPE_CHECKING

import click

from notalog.cli.options import format_option, score_argument, settings_options
from notalog.cli.output import OutputFile, print_json

if TYPE_CHECKING:
    from notalog import Score, Settings


@click.command("facts")
@score_argument
@click.option("--derived", is_flag=True, help="Add what is derived from the score, for use in plain clingo.")
@click.option("-o", "--output", type=OutputFile(".lp", ".json"), help="Write the facts to this file.")
@format_option()
@settings_options
def command(score: Score, derived: bool, output: str | None, output_format: str, settings: Settings) -> None:
    """Print a score as logic facts.

    clingo and Prolog load them as they are, and every command accepts a file of them in place of a score.
    `notalog explain vocabulary` describes the predicates.
    """
    import json

    from notalog.files import write_atomically
    from notalog.knowledge import derived_facts
    from notalog.load import score_facts

    if output_format == "json" and not output:
        print_json(_summary(score, settings))
        return
    if output_format == "json":
        text = json.dumps(_summary(score, settings)) + "\n"
    else:
        text = score_facts(score) + (derived_facts(score, settings) if derived else "")
    if output:
        write_atomically(output, text, inputs=[score.path])
    else:
        click.echo(text, nl=False)


def _summary(score: Score, settings: Settings) -> dict[str, object]:
    from functools import cache

    from notalog.compiler.wording import describe_guess
    from notalog.dynamics import written_hairpins
    from notalog.score import place_of

    time = cache(lambda ticks: str(score.wholes(ticks)))
    return {
        "title": score.title,
        "composer": score.composer,
        "parts": [{"part": part.id, "name": part.name, "staves": part.staves} for part in score.parts],
        "notes": [
            {
                "id": note.id,
                "part": part.id,
                "staff": note.staff,
                "onset": time(note.onset),
                "duration": time(note.duration),
                "midi": round(note.midi, 5),
            }
            for part in score.parts
            for note in part.notes
        ],
        "hairpins": [
            {
                "part": each.part,
                "start": time(each.start),
                "end": time(each.end),
                "kind": each.kind,
                "source": each.source,
            }
            for each in written_hairpins(score, settings=settings)
        ],
        "guesses": [
            {
                "kind": guess.kind,
                **place_of(score, part, guess.onset).to_json(),
                "message": describe_guess(guess.kind, guess.detail),
            }
            for part in score.parts
            for guess in part.guesses
        ],
    }
