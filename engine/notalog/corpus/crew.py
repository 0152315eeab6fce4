"""The worker processes of one job on one machine, replaced when they crash, overrun or grow old."""

import gc
import sys
import threading
import time
from contextlib import AbstractContextManager
from dataclasses import dataclass

from notalog.corpus.job import NO_MEMORY, Content, Job, PassingError, Record, perform, prepare
from notalog.corpus.worker import Worker, WorkerLostError, import_script, time_limit
from notalog.errors import NotalogError
from notalog.files import Readings

# clingo never frees its symbols, so a worker grows with the work that it has done.
FILES_PER_WORKER = 200
SECONDS_PER_WORKER = 20
_START_SECONDS = 120
# Only the worker can say which of a user's rules has overrun, so it gets the time to.
_GRACE_SECONDS = 0.5
_OUT_OF_MEMORY = Record.of(error=PassingError(NO_MEMORY))

# In a worker: the files that its job has read.
_readings: Readings = {}


@dataclass(eq=False)
class _Hand:
    worker: Worker
    files: int = 0
    seconds: float = 0

    @property
    def fit(self) -> bool:
        return self.worker.alive and self.files < FILES_PER_WORKER and self.seconds < SECONDS_PER_WORKER


class Crew:
    """Any number of threads may call `perform`; each gets a process to itself."""

    def __init__(self, job: Job, timeout: float | None) -> None:
        self._job = job
        self._timeout = timeout
        self._rule_seconds = timeout if any(settings.rules for settings in job.settings) else None
        self._lock = threading.Lock()
        self._idle: list[_Hand] = []
        self._busy: set[_Hand] = set()
        self._closed = False
        self._last_used = time.monotonic()

    @property
    def idle_seconds(self) -> float:
        with self._lock:
            return 0 if self._busy else time.monotonic() - self._last_used

    def perform(self, data: Content) -> Record:
        """Raises `NotalogError` only where no file could succeed."""
        hand = self._take()
        try:
            if not hand.files:
                self._start(hand.worker)
            hand.files += 1
            start, grace = time.monotonic(), _GRACE_SECONDS if self._rule_seconds else 0
            try:
                record = hand.worker.call(
                    _perform, self._job, data, self._rule_seconds, timeout=self._timeout, grace=grace
                )
                if record.packed == _OUT_OF_MEMORY.packed:
                    hand.worker.close()  # What clingo took stays taken, and the next file would pay for it.
                return record
            except WorkerLostError as error:
                return Record.of(error=error)
            finally:
                hand.seconds += time.monotonic() - start
        finally:
            self._release(hand)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for hand in self._busy:
                hand.worker.kill()
            while self._idle:
                self._idle.pop().worker.close()

    def _take(self) -> _Hand:
        with self._lock:
            if self._closed:
                raise NotalogError("the run has ended")
            while self._idle and not self._idle[-1].fit:
                self._idle.pop().worker.close()
            try:
                hand = self._idle.pop() if self._idle else _Hand(Worker())
            except OSError as error:
                raise NotalogError(f"cannot start a worker process: {error.strerror}; try a lower --jobs") from None
            self._busy.add(hand)
            return hand

    def _release(self, hand: _Hand) -> None:
        with self._lock:
            self._busy.remove(hand)
            self._last_used = time.monotonic()
            if hand.files and hand.fit and not self._closed:
                self._idle.append(hand)
                return
        hand.worker.close()

    def _start(self, worker: Worker) -> None:
        if getattr(self._job.function, "__module__", None) == "__main__":
            script = getattr(sys.modules["__main__"], "__file__", None)
            if not script:
                raise NotalogError("workers cannot see a function typed at a prompt; put it in a module and import it")
            worker.call(import_script, script, timeout=_START_SECONDS)
        worker.call(_prepare, self._job, self._rule_seconds, timeout=self._timeout and self._timeout + _START_SECONDS)


def _prepare(job: Job, seconds: float | None) -> None:
    import notalog.load  # noqa: F401 (loading the readers should not count against the first file's time)

    _limit_own_rules(seconds, None)
    _readings.update(prepare(job))
    gc.freeze()


def _perform(job: Job, data: Content, seconds: float | None) -> Record:
    _limit_own_rules(seconds, time.monotonic())
    try:
        return perform(job, data, _readings)
    finally:
        gc.collect()


def _limit_own_rules(seconds: float | None, since: float | None) -> None:
    """Stop a user's rules so many seconds after `since`, or after their own start, and name their file."""
    if not seconds:
        return
    from notalog.solver.solve import AROUND_OWN_RULES

    def limit(files: str) -> AbstractContextManager[None]:
        left = seconds - (time.monotonic() - since if since else 0)
        cause = f"no result within the time limit of {seconds:g} s (see --timeout)"
        return time_limit(
            max(left, 0.001), f"{cause}; the rules of {files} were running" if since else f"{files}: {cause}"
        )

    AROUND_OWN_RULES.set(limit)
