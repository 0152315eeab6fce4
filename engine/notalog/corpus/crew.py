"""The worker processes of one job on one machine, replaced when they crash, overrun or grow old."""

import gc
import sys
import threading
import time
from dataclasses import dataclass

from notalog.corpus.job import NO_MEMORY, Job, PassingError, Record, perform, prepare
from notalog.corpus.worker import Worker, WorkerLostError, import_script
from notalog.errors import NotalogError

# clingo never frees its symbols, so a worker grows with the work that it has done.
FILES_PER_WORKER = 200
SECONDS_PER_WORKER = 20
_START_SECONDS = 120
_OUT_OF_MEMORY = Record.of(error=PassingError(NO_MEMORY))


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
        self._lock = threading.Lock()
        self._idle: list[_Hand] = []
        self._busy: set[_Hand] = set()
        self._closed = False
        self._last_used = time.monotonic()

    @property
    def idle_seconds(self) -> float:
        with self._lock:
            return 0 if self._busy else time.monotonic() - self._last_used

    def perform(self, data: bytes) -> Record:
        """Raises `NotalogError` only where no file could succeed."""
        hand = self._take()
        try:
            if not hand.files:
                self._start(hand.worker)
            hand.files += 1
            start = time.monotonic()
            try:
                record = hand.worker.call(_perform, self._job, data, timeout=self._timeout)
                if record == _OUT_OF_MEMORY:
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
        worker.call(_prepare, self._job, timeout=max(_START_SECONDS, self._timeout or 0))


def _prepare(job: Job) -> None:
    import notalog.load  # noqa: F401 (loading the readers should not count against the first file's time)

    prepare(job)
    gc.freeze()


def _perform(job: Job, data: bytes) -> Record:
    try:
        return perform(job, data)
    finally:
        gc.collect()
