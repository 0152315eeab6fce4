from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

import click

from notalog.cli import EXIT_UNUSABLE
from notalog.cli.corpus import Run, corpus_options
from notalog.cli.options import format_option, movement_option, settings_options
from notalog.cli.output import OutputFile

if TYPE_CHECKING:
    from notalog import Settings
    from notalog.corpus import RunOptions
    from notalog.query import FileAnswers

_FILE = click.Path(readable=False)


@click.command("query")
@click.argument("words", metavar="[GOAL] PATH...", nargs=-1, type=click.Path(allow_dash=True, readable=False))
@click.option("--consult", "programs", type=_FILE, multiple=True, metavar="FILE.pl", help="Load your own Prolog rules.")
@click.option("--asp", type=_FILE, multiple=True, metavar="RULES.lp", help="Ask with ASP rules in place of a GOAL.")
@click.option("-i", "--interactive", is_flag=True, help="Load one score and answer goals as they are typed.")
@click.option("--count", is_flag=True, help="Count the answers in each file.")
@click.option("--count-by", metavar="WHAT", help="Count by file, by part, or by the values of a variable.")
@click.option("--list", "listing", is_flag=True, help="List the predicates, or those that mention a given word.")
@click.option("-o", "--output", type=OutputFile(".html"), help="Also show the answers, engraved, on this HTML page.")
@movement_option
@format_option("csv")
@settings_options
@corpus_options
def command(
    words: tuple[str, ...],
    programs: tuple[str, ...],
    asp: tuple[str, ...],
    interactive: bool,
    count: bool,
    count_by: str | None,
    listing: bool,
    output: str | None,
    movement: int | None,
    output_format: str,
    settings: Settings,
    options: RunOptions,
) -> None:
    """Ask scores a question in Prolog or ASP.

    A PATH is a score or a folder of them. Given only a score, this opens a prompt.

    \b
    notalog query 'crescendo(Line, _, End), sudden(Line, End, p)' scores/
    notalog query 'melodic_interval(_, _, Name, _)' --count-by Name scores/
    """
    from notalog import NotalogError
    from notalog.cli.prompt import list_predicates, run_prompt
    from notalog.cli.wording.answers import print_answers, print_counts, with_hint
    from notalog.corpus.discovery import is_folder
    from notalog.query import Session
    from notalog.query.answers import unpack
    from notalog.query.jobs import asp_job, prolog_job

    if listing:
        list_predicates(output_format, " ".join(words))
        return
    interactive = interactive or (not asp and len(words) == 1 and _names_a_file(words[0]))
    paths = words if asp or interactive else words[1:]
    if asp and (programs or interactive):
        raise NotalogError("--asp takes the place of Prolog, so it cannot go with --consult or --interactive")
    if interactive and (len(paths) != 1 or paths[0] == "-" or is_folder(paths[0])):
        raise NotalogError("the prompt takes one score file; for more, give a goal: notalog query GOAL PATH...")
    if not paths or (not asp and not interactive and _names_a_file(words[0])):
        raise NotalogError("give a goal and then scores, as in: notalog query 'level(Line, Time, Level)' SCORE")
    if output and (interactive or "-" in paths):
        raise NotalogError("-o needs a goal or --asp, and scores that are files")

    def show(files: Iterable[FileAnswers]) -> None:
        if count or count_by:
            print_counts(files, output_format, count_by or "file")
        else:
            print_answers(files, output_format, headings=len(paths) > 1 or is_folder(paths[0]), asp=bool(asp))

    if interactive:
        from notalog import read_score

        score = read_score(paths[0], movement)
        with Session(score, programs=programs, settings=settings, timeout=options.timeout) as session:
            failed = not run_prompt(session, show) and not sys.stdin.isatty()
    else:
        common = (movement, settings, options.timeout)
        run = Run(asp_job(asp, *common) if asp else prolog_job(words[0], programs, *common), paths, options)
        files: Iterable[FileAnswers] = map(unpack, run)
        if output:
            from notalog.files import write_atomically
            from notalog.query.page import answers_page

            files = list(files)
            page = answers_page(files, ", ".join(asp) or words[0], movement)
            write_atomically(output, page, inputs=[*programs, *asp, *(file.path for file in files)])
        show(files if asp else with_hint(files, words[0]))
        failed = bool(run.failed)
    raise SystemExit(EXIT_UNUSABLE if failed else 0)


def _names_a_file(word: str) -> bool:
    """A goal has brackets or is one word. A path that has them too is known by being there."""
    from os.path import exists

    return not word.isidentifier() and (exists(word) or bool(re.fullmatch(r"[\w./\\-]+\.\w+", word)))  # noqa: PTH110
