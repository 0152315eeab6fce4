"""What the commands that take many scores share: their options, and running with progress and complaints."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from notalog.cli import EXIT_INTERRUPTED
from notalog.cli.output import plain

if TYPE_CHECKING:
    from notalog.corpus import Job, Outcome, RunOptions

paths_argument = click.argument(
    "paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(allow_dash=True, readable=False)
)


def corpus_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """`--jobs`, `--timeout`, `--cache-dir`, `--no-cache` and `--scheduler`, passed together as `options`."""

    @click.option(
        "-j",
        "--jobs",
        type=int,
        metavar="N",
        help="How many cores to use.  [default: all]",
    )
    @click.option("--timeout", type=float, metavar="SECONDS", help="Time limit for each file; 0 for none.")
    @click.option("--cache-dir", type=click.Path(readable=False), help="Where to keep results for the next run.")
    @click.option("--no-cache", is_flag=True, help="Neither use nor keep cached results.")
    @click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster with this scheduler.")
    @wraps(function)
    def with_options(
        *,
        jobs: int | None,
        timeout: float | None,
        cache_dir: str | None,
        no_cache: bool,
        scheduler: str | None,
        **arguments: object,
    ) -> object:
        from notalog.corpus import RunOptions

        options = RunOptions(jobs=jobs, timeout=timeout, cache=not no_cache, cache_dir=cache_dir, scheduler=scheduler)
        return function(options=options, **arguments)

    return with_options


class Run:
    """A job's outcomes. Progress, warnings and errors go to standard error; standard output is the caller's."""

    def __init__(self, job: Job, paths: Sequence[str], options: RunOptions) -> None:
        self._job, self._paths, self._options = job, paths, options
        self.succeeded = 0
        self.failed = 0

    def __iter__(self) -> Iterator[Outcome]:
        from notalog.corpus import run_corpus

        progress = _Progress()
        try:
            with closing(run_corpus(self._job, self._paths, self._options, progress.show)) as outcomes:
                for outcome in outcomes:
                    progress.clear()
                    self._note(outcome)
                    yield outcome
                    progress.redraw()
        except KeyboardInterrupt:
            progress.clear()
            resume = "; run the same command again to resume" if self._options.cache else ""
            click.echo(f"notalog: interrupted{resume}", err=True)
            raise SystemExit(EXIT_INTERRUPTED) from None
        finally:
            progress.clear()

    def _note(self, outcome: Outcome) -> None:
        for warning in outcome.warnings:
            click.echo(plain(f"notalog: warning: {outcome.path}: {warning}"), err=True)
        if outcome.error:
            click.echo(plain(f"notalog: {outcome.error}"), err=True)
        self.failed += bool(outcome.error)
        self.succeeded += not outcome.error


def stream_json(key: str, items: Iterator[object], rest: Callable[[], dict[str, object]] = dict) -> None:
    """Print `{key: [items], **rest()}` an item at a time. A call that fails before the first item prints nothing."""
    opening = f"{{{json.dumps(key)}: ["
    for item in items:
        sys.stdout.write((opening or ", ") + json.dumps(item))
        sys.stdout.flush()
        opening = ""
    ending = "".join(f", {json.dumps(name)}: {json.dumps(value)}" for name, value in rest().items())
    click.echo(f"{opening}]{ending}}}")


class _Progress:
    """One line that is redrawn on a terminal, and a line now and then in a log. A short run shows neither."""

    _FIRST_SECONDS = 0.5
    _LOG_SECONDS = 5
    _BAR = 24

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._start = self._logged = time.monotonic()
        self._line = self._drawn = ""

    def show(self, finished: int, total: int) -> None:
        now = time.monotonic()
        if total == 1 or now - self._start < self._FIRST_SECONDS:
            return
        text = f"{finished:,} of {total:,} files, {_clock(now - self._start)}"
        if 0 < finished < total:
            text += f", about {_clock((now - self._start) * (total - finished) / finished)} left"
        if self._terminal:
            self._line = f"[{'#' * (self._BAR * finished // total):<{self._BAR}}] {text}"
            self.redraw()
        elif now - self._logged >= max(self._LOG_SECONDS, (now - self._start) / 20):
            self._logged = now
            click.echo(f"notalog: {text}", err=True)

    def redraw(self) -> None:
        if self._line != self._drawn:
            click.echo(f"\r{self._line:<{len(self._drawn)}}", err=True, nl=False)
            self._drawn = self._line

    def clear(self) -> None:
        if self._drawn:
            click.echo(f"\r{' ' * len(self._drawn)}\r", err=True, nl=False)
            self._drawn = ""


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"
