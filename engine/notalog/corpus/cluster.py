"""Running a job on a Dask cluster. Scores travel with their tasks, so the workers need no shared disk for them."""

import logging
import threading
import time
import warnings
from collections import Counter
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any
from uuid import uuid4

from notalog.corpus.crew import Crew
from notalog.corpus.fingerprint import engine_digest, inputs_digest
from notalog.corpus.job import Content, Job, PassingError, Record
from notalog.errors import NotalogError
from notalog.settings import Settings

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2
_IDLE_SECONDS = 5

# On a Dask worker: the processes of each run under way.
_crews: dict[str, Crew] = {}
_crews_lock = threading.Lock()
_tasks: Counter[str] = Counter()


class ClusterPool:
    def __init__(self, job: Job, address: str, jobs: int | None, timeout: float | None) -> None:
        try:
            import distributed
        except ImportError:
            raise NotalogError("--scheduler needs Dask: pip install 'dask[distributed]'") from None
        self._dask: Any = distributed
        self._address = address
        self._jobs = jobs
        self._run = uuid4().hex
        self._task = (self._run, _with_absolute_paths(job), timeout, engine_digest(), inputs_digest(job))
        self._threads, self._counted = -1, 0.0
        # Dask would log, with tracebacks, what we report in a line.
        self._log_level = logging.getLogger("distributed").level
        logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)
        try:
            self._client = self._dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            logging.getLogger("distributed").setLevel(self._log_level)
            raise NotalogError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._executor = self._client.get_executor(pure=False)

    def capacity(self) -> int:
        """Workers may come and go during a run."""
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            try:
                threads = sum(self._client.nthreads().values())
            except Exception:
                raise self._lost() from None
            if not threads and self._threads:
                warnings.warn(f"the scheduler at {self._address} has no workers; waiting for one", stacklevel=2)
            self._threads, self._counted = threads, time.monotonic()
        return self._jobs or 3 * max(1, self._threads)

    def submit(self, data: Content) -> Future[Record]:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            try:
                future: Future[Record] = self._executor.submit(_perform_on_worker, *self._task, data)
            except Exception:
                raise self._lost() from None
        return future

    def result(self, future: Future[Record]) -> Record:
        try:
            return future.result()
        except NotalogError:
            raise
        except self._dask.KilledWorker:
            return Record.of(error=PassingError("every Dask worker that took this file was lost"))
        except (CancelledError, OSError):
            raise self._lost() from None
        except Exception as error:
            raise NotalogError(f"a Dask worker cannot run the job; is notalog installed there? ({error})") from None

    def close(self) -> None:
        with suppress(Exception):  # The scheduler may be gone.
            self._executor.shutdown(wait=False)
            self._client.run(_end_run, self._run, on_error="ignore", callback_timeout=_CONNECT_SECONDS)
        with suppress(Exception):
            self._client.close(timeout=_CONNECT_SECONDS)
        logging.getLogger("distributed").setLevel(self._log_level)

    def _lost(self) -> NotalogError:
        return NotalogError(f"lost the Dask scheduler at {self._address}; run the command again to resume")


def _with_absolute_paths(job: Job) -> Job:
    """Workers have working directories of their own."""

    def moved(value: object) -> object:
        if not isinstance(value, Settings):
            return value
        rules, lexicons = ([Path(path).absolute() for path in paths] for paths in (value.rules, value.lexicons))
        return replace(value, rules=tuple(rules), lexicons=tuple(lexicons))

    arguments = {name: moved(value) for name, value in job.arguments.items()}
    return replace(job, arguments=arguments, inputs=tuple(Path(path).absolute() for path in job.inputs))


def _perform_on_worker(run: str, job: Job, timeout: float | None, engine: str, inputs: str, data: Content) -> Record:
    with _crews_lock:
        if run not in _crews:
            if engine != engine_digest():
                raise NotalogError("a Dask worker has another version of notalog; install the same one everywhere")
            if inputs != inputs_digest(job):
                raise NotalogError("a Dask worker does not see your rules or lexicons; put them at the same path there")
            _crews[run] = Crew(job, timeout)
            threading.Thread(target=_end_when_idle, args=(run, _crews[run]), daemon=True).start()
        crew = _crews[run]
        _tasks[run] += 1
    try:
        return crew.perform(data)
    finally:
        with _crews_lock:
            _tasks.subtract([run])


def _end_when_idle(run: str, crew: Crew) -> None:
    """A client that was killed cannot end its run. One that was only slow gets a new crew."""
    while True:
        time.sleep(1)
        with _crews_lock:
            if not _tasks[run] and crew.idle_seconds > _IDLE_SECONDS:
                _tasks.pop(run, None)
                if _crews.get(run) is crew:
                    del _crews[run]
                crew.close()
                return


def _end_run(run: str) -> None:
    with _crews_lock:
        if crew := _crews.pop(run, None):
            crew.close()
