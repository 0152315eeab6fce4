"""Queries as jobs for the corpus runner."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from notalog.compiler import FactBase
from notalog.corpus import Job, RunOptions, run_corpus
from notalog.corpus.runner import DEFAULT_OPTIONS
from notalog.files import StrPath, read_text
from notalog.query.answers import Answers
from notalog.query.asp import AspQuery
from notalog.query.prolog import Program, engine
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.source import Source
from notalog.sources import ScoreSources

GOAL_SECONDS = 20.0

# Signs that a goal reads or writes more than the score, so that it has to run every time.
_IMPURE = re.compile(
    r"(?<!\w)(?:consult|include|ensure_loaded|load_files|open|see|tell|read\w*|csv_read\w*|shell|process_create|getenv"
    r"|get_time|random\w*|maybe|write\w*|print\w*|portray_clause|use_module(?!\(library))\(|\bformat\((?!atom|string)"
    r"|\b(?:random_float|cputime|realtime)\b|:-\s*\["
)


def query(
    goal: str,
    paths: ScoreSources,
    *,
    programs: Iterable[StrPath] = (),
    movement: int | None = None,
    settings: Settings = DEFAULT_SETTINGS,
    options: RunOptions = DEFAULT_OPTIONS,
) -> Answers:
    """The answers to a Prolog goal in each score of `paths`. `programs` are the user's own `.pl` files.

    Raises `NotalogError` for a faulty goal or program. A file that fails has an `error`, and the others go on.
    """
    job = prolog_job(goal, programs, movement, settings, options.timeout)
    return Answers(run_corpus(job, paths, options))


def query_asp(
    rules: StrPath | Iterable[StrPath],
    paths: ScoreSources,
    *,
    movement: int | None = None,
    settings: Settings = DEFAULT_SETTINGS,
    options: RunOptions = DEFAULT_OPTIONS,
) -> Answers:
    """Like `query`, for the atoms that the ASP rules in these files show."""
    job = asp_job([rules] if isinstance(rules, str | os.PathLike) else rules, movement, settings, options.timeout)
    return Answers(run_corpus(job, paths, options))


def prolog_job(
    goal: str, programs: Iterable[StrPath], movement: int | None, settings: Settings, timeout: float | None
) -> Job:
    own = read_programs(programs)
    goal = bare_goal(goal)
    arguments = {"goal": goal, "programs": own, "settings": settings, "seconds": goal_seconds(timeout)}
    pure = not any(_IMPURE.search(text) for text in (goal, *(program.text for program in own)))
    return Job(_ask_prolog, arguments, prepare=_plan, movement=movement, isolated=True, cacheable=pure)


def asp_job(rules: Iterable[StrPath], movement: int | None, settings: Settings, timeout: float | None) -> Job:
    sources = [Source(read_text(path), os.fspath(path), own=True).vetted() for path in rules]
    arguments = {"rules": AspQuery(sources), "settings": settings, "seconds": goal_seconds(timeout)}
    return Job(_ask_clingo, arguments, movement=movement, isolated=True)


def read_programs(paths: Iterable[StrPath]) -> tuple[Program, ...]:
    return tuple(Program(os.fspath(path), read_text(path), str(Path(path).absolute().parent)) for path in paths)


def bare_goal(goal: str) -> str:
    return goal.strip().removeprefix("?-").strip()


def goal_seconds(timeout: float | None) -> float | None:
    """The goal's own limit. It is short, so that a slip shows soon, and it leaves out reading and analysis."""
    return GOAL_SECONDS if timeout is None else timeout or None


def _plan(goal: str, programs: tuple[Program, ...], settings: Settings, seconds: float | None) -> None:
    engine(programs, seconds).plan(goal)


def _ask_prolog(
    score: Score, goal: str, programs: tuple[Program, ...], settings: Settings, seconds: float | None
) -> dict[str, Any]:
    return engine(programs, seconds).answer(FactBase(score, settings), goal)


def _ask_clingo(score: Score, rules: AspQuery, settings: Settings, seconds: float | None) -> dict[str, Any]:
    return rules.answer(FactBase(score, settings), seconds)
