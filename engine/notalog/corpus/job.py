"""What is done to each score, and what comes of it."""

import json
import reprlib
import warnings
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from notalog.errors import CallError, NotalogError
from notalog.files import Readings, StrPath, noting_reads
from notalog.score import Score
from notalog.settings import Settings
from notalog.sources import as_score

Content = bytes | Score

NO_MEMORY = "there is not enough memory for this file"


@dataclass(frozen=True)
class Job:
    """`function(score, **arguments)`, which returns plain data: whatever JSON can hold.

    The function stands at the top level of a module, and the arguments can be pickled. Its result is cached by the
    file's content, so the score that it is given has no `path`.
    """

    function: Callable[..., Any]
    arguments: Mapping[str, Any] = field(default_factory=dict)
    inputs: tuple[StrPath, ...] = ()
    """Other files or folders that the result depends on. Those of any `Settings` among the arguments count unasked."""
    prepare: Callable[..., object] | None = None
    """Called with the arguments before a process reads its first score. A `NotalogError` here ends the whole run."""
    movement: int | None = None
    """Only this movement of each file, from 1. By default they are joined end to end."""
    isolated: bool = False
    """Use a worker process even for a lone file."""
    cacheable: bool = True
    """False if the result depends on more than the score, the arguments and the inputs."""

    @property
    def settings(self) -> list[Settings]:
        return [value for value in self.arguments.values() if isinstance(value, Settings)]


@dataclass(frozen=True)
class Outcome:
    """What came of one file."""

    path: str
    value: Any = None
    """The job's result, as JSON would return it: tuples have become lists. None after an error."""
    error: str | None = None
    """The file's name and why it has no result."""
    warnings: tuple[str, ...] = ()
    cached: bool = False

    def __repr__(self) -> str:
        return f"<Outcome {self.error or f'{self.path}: {reprlib.repr(self.value)}'}>"


class PassingError(NotalogError):
    """A failure that may not recur, such as running out of time. It is never cached."""


class Record(NamedTuple):
    """An outcome without its path, packed to travel between processes, to wait for its turn and to be cached."""

    packed: bytes
    lasting: bool = True
    read: tuple[tuple[str, str], ...] = ()
    """The name and digest of each other file that was read for it."""

    @classmethod
    def of(cls, value: object = None, error: NotalogError | None = None, remarks: tuple[str, ...] = ()) -> "Record":
        text = json.dumps([value, error and str(error), remarks])
        return cls(zlib.compress(text.encode(), 1), not isinstance(error, PassingError))

    def outcome(self, path: str, cached: bool = False) -> Outcome:
        value, error, remarks = json.loads(zlib.decompress(self.packed))
        return Outcome(path, value, error and f"{path}: {error}", tuple(remarks), cached)


def prepare(job: Job) -> Readings:
    """Refuse a call that no score could satisfy. What is read here counts for every score."""
    from notalog.compiler.lexicon import load_lexicon
    from notalog.solver.catalogue import load_catalogue

    for settings in job.settings:
        load_catalogue(settings.rules)
        load_lexicon(settings)
    readings: Readings = {}
    if job.prepare:
        with noting_reads(readings):
            job.prepare(**job.arguments)
    return readings


def perform(job: Job, data: Content, readings: Readings) -> Record:
    """Run the job on a score. `readings` are those of this process so far, since it may remember what it has read."""
    with noting_reads(readings):
        record = _perform(job, data)
    return record._replace(read=tuple(readings.items()))


def _perform(job: Job, data: Content) -> Record:
    """Whatever goes wrong is that file's outcome."""
    with warnings.catch_warnings(record=True) as caught:
        try:
            score = as_score(data, job.movement)
            value = job.function(score, **job.arguments)
            return Record.of(value, remarks=tuple(dict.fromkeys(str(each.message) for each in caught)))
        except CallError:
            raise
        except NotalogError as error:
            return Record.of(error=PassingError(str(error)) if _by_chance(error.cause) else error)
        except Warning:
            raise  # The caller has asked for warnings to be errors.
        except MemoryError:
            return Record.of(error=PassingError(NO_MEMORY))
        except Exception as error:
            return Record.of(error=PassingError(f"internal error: {_summary(error)}"))


def _by_chance(cause: str) -> bool:
    """Verovio runs in a process of its own, which the system may have ended or starved."""
    return "Verovio crashed" in cause or "Verovio gave no answer" in cause


def _summary(error: Exception) -> str:
    from pathlib import Path
    from traceback import extract_tb

    frame = extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__}: {error} ({Path(frame.filename).name}, line {frame.lineno})"
