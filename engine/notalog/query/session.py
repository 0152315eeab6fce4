"""Asking one score many questions."""

from collections.abc import Iterable
from typing import Any, Self

from notalog.compiler import FactBase
from notalog.corpus import Outcome
from notalog.corpus.worker import Worker
from notalog.files import StrPath
from notalog.query.answers import FileAnswers, unpack
from notalog.query.jobs import bare_goal, goal_seconds, read_programs
from notalog.query.prolog import Engine, Program
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.sources import ScoreSource, as_score

# In the worker: its engine and its score.
_loaded: list[tuple[Engine, FactBase]] = []


class Session:
    """A score held in Prolog. Each kind of fact is compiled once, when a goal first needs it.

    `timeout` is in seconds for each goal: 20 by default, 0 for none. Use the session in a `with` block, or close it.
    """

    def __init__(
        self,
        score: ScoreSource,
        *,
        programs: Iterable[StrPath] = (),
        settings: Settings = DEFAULT_SETTINGS,
        timeout: float | None = None,
    ) -> None:
        self._score = as_score(score)
        self._arguments = (self._score, read_programs(programs), settings, goal_seconds(timeout))
        self._worker = self._start()

    def ask(self, goal: str) -> FileAnswers:
        """All answers. Raises `NotalogError` for a faulty or endless goal, after which the session goes on."""
        if not self._worker.alive:
            self._worker = self._start()
        try:
            return unpack(Outcome(self._score.path or "", self._worker.call(_ask, bare_goal(goal))))
        except KeyboardInterrupt:
            self.close()
            raise

    def close(self) -> None:
        self._worker.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _start(self) -> Worker:
        worker = Worker()
        try:
            worker.call(_load, *self._arguments)
        except BaseException:
            worker.close()
            raise
        return worker


def _load(score: Score, programs: tuple[Program, ...], settings: Settings, seconds: float | None) -> None:
    _loaded.append((Engine(programs, seconds), FactBase(score, settings)))


def _ask(goal: str) -> dict[str, Any]:
    engine, base = _loaded[0]
    return engine.answer(base, goal)
