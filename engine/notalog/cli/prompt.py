"""The interactive prompt of `query`, and its list of predicates."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

import click

from notalog.cli.output import plain, print_heading, print_json
from notalog.cli.wording.answers import with_hint

if TYPE_CHECKING:
    from notalog.compiler.vocabulary import Predicate
    from notalog.query import FileAnswers, Session

_GREETING = (
    "Type a goal such as level(Line, Time, Level). `help` lists the predicates, `help WORD` some; `halt` leaves."
)


def run_prompt(session: Session, show: Callable[[Iterable[FileAnswers]], None]) -> bool:
    """Answer goals until the input ends. True if none of them was faulty."""
    from notalog.errors import NotalogError

    fine = True
    for goal in _goals():
        word, _, topic = goal.removesuffix(".").partition(" ")
        if word in ("halt", "quit", "exit"):
            break
        try:
            if word == "help":
                list_predicates("text", topic.strip())
            else:
                show(with_hint([session.ask(goal)], goal))
        except NotalogError as error:
            fine = False
            click.echo(plain(f"notalog: {error}"), err=True)
        except KeyboardInterrupt:
            click.echo("\nStopped.", err=True)
    return fine


def list_predicates(output_format: str, word: str = "") -> None:
    predicates = [each for each in _predicates() if word.lower() in f"{each} {each.summary}".lower()]
    if output_format == "json":
        print_json({"predicates": [predicate._asdict() for predicate in predicates]})
        return
    for group in dict.fromkeys(predicate.group for predicate in predicates):
        print_heading(group)
        click.echo("\n".join(f"  {each}\n      {each.summary}" for each in predicates if each.group == group))
    if not predicates:
        click.echo(plain(f"No predicate mentions '{word}'."))


def _predicates() -> list[Predicate]:
    from notalog.query.predicates import fact_predicates, library_predicates

    return [*library_predicates().values(), *fact_predicates().values()]


def _goals() -> Iterator[str]:
    """A goal is one line, or several while they end in a comma or a semicolon."""
    terminal = sys.stdin.isatty()
    if terminal:
        _complete_names()
        click.echo(_GREETING, err=True)
    goal = ""
    while True:
        try:
            line = input(("|  " if goal else "?- ") if terminal else "").strip()
        except KeyboardInterrupt:
            goal = ""
            click.echo(err=True)
            continue
        except (EOFError, UnicodeDecodeError):
            yield from filter(None, [goal])
            return
        if not line.startswith("%"):
            goal = f"{goal}\n{line}".strip()
        if goal and not goal.endswith((",", ";")):
            yield goal
            goal = ""


def _complete_names() -> None:
    """History and editing too, where Python has readline."""
    names = sorted({predicate.name for predicate in _predicates()})
    with suppress(ImportError):
        import readline

        readline.set_completer(lambda start, index: [*(f"{n}(" for n in names if n.startswith(start)), None][index])
        readline.parse_and_bind("tab: complete")
