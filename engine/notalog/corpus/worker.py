"""A child process that runs functions for us, and that can crash or be ended at no cost to its parent.

It is no `multiprocessing` child, because Dask's workers may not have those. `concurrent.futures` cannot end one task.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar

from notalog.corpus.job import NO_MEMORY, PassingError
from notalog.errors import NotalogError

T = TypeVar("T")

MEMORY_BYTES = 4 * 2**30
_MARKER = "NOTALOG_IMPORTING_SCRIPT"

# In a worker: the pipe to its parent.
_replies: list[IO[bytes]] = []


class WorkerLostError(PassingError):
    """The process crashed or was ended."""


class Worker:
    def __init__(self) -> None:
        if os.environ.get(_MARKER):
            raise NotalogError('start the run under `if __name__ == "__main__":`, as each worker imports your script')
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(entry or os.curdir for entry in sys.path)},
            start_new_session=True,  # Ctrl-C is the parent's business, and the worker's own children end with it.
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(self, function: Callable[..., T], *arguments: object, timeout: float | None = None, grace: float = 0) -> T:
        """The function's result. Raises its `NotalogError`, or `WorkerLostError`, after which the worker is useless."""
        request = pickle.dumps((function, arguments))
        assert self._process.stdin and self._process.stdout
        late = threading.Event()

        def end() -> None:
            late.set()
            self.kill()

        timer = _start_timer(timeout and timeout + grace, end)
        try:
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()
            succeeded, reply = pickle.load(self._process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(1)
            self.close()
            if late.is_set():
                raise WorkerLostError(f"no result within the time limit of {timeout:g} s (see --timeout)") from None
            raise WorkerLostError(f"the worker process crashed ({_ending(self._process.returncode)})") from None
        finally:
            timer.cancel()
        if not succeeded:
            if isinstance(reply, WorkerLostError):
                self.close()
            raise reply
        result: T = reply
        return result

    def kill(self) -> None:
        """End the process at once. Any thread may call this."""
        with suppress(OSError):
            if self._process.returncode is None and sys.platform != "win32":
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()


def _ending(status: int) -> str:
    return (signal.strsignal(-status) or f"signal {-status}").lower() if status < 0 else f"exit status {status}"


def import_script(path: str) -> None:
    """Make the functions of the parent's main script known in a worker."""
    from multiprocessing.spawn import import_main_path

    os.environ[_MARKER] = "1"
    import_main_path(path)
    del os.environ[_MARKER]


@contextmanager
def time_limit(seconds: float | None, message: str) -> Iterator[None]:
    """In a worker, limit one step of a call. The worker then ends, as clingo and Prolog may not heed a signal."""

    def give_up() -> None:
        _send((False, WorkerLostError(message)))
        os._exit(0)

    timer = _start_timer(seconds if _replies else None, give_up)
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


def _start_timer(seconds: float | None, action: Callable[[], None]) -> threading.Timer:
    timer = threading.Timer(min(seconds or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), action)
    timer.daemon = True
    timer.start()
    return timer


def serve() -> None:
    """The child's side. Whatever a job prints goes to standard error, and it reads nothing from standard input."""
    requests = os.fdopen(os.dup(0), "rb")
    _replies.append(os.fdopen(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    _limit_memory()
    gc.set_threshold(200_000, 20, 20)
    waiting: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, waiting), daemon=True).start()
    while True:
        reply = _answer(waiting.get())
        sys.stdout.flush()
        _send(reply)


def _limit_memory() -> None:
    """One file must not starve the others. A limit that the user has set with `ulimit -d` stands, high or low."""
    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if soft == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, hard))


def _send(reply: tuple[bool, Any]) -> None:
    try:
        pickle.dump(reply, _replies[0])
        _replies[0].flush()
    except OSError:
        os._exit(0)


def _answer(request: bytes) -> tuple[bool, Any]:
    try:
        function, arguments = pickle.loads(request)
    except (AttributeError, ImportError) as error:
        return False, NotalogError(f"a worker cannot import the job: {error}")
    try:
        return True, function(*arguments)
    except NotalogError as error:
        return False, error
    except MemoryError:
        return False, WorkerLostError(NO_MEMORY)


def _listen(requests: IO[bytes], waiting: SimpleQueue[bytes]) -> None:
    """Reads even while a job runs, so that a worker never outlives a parent that was killed."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            waiting.put(pickle.load(requests))
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)
