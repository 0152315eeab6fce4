"""Using a second core for one long score. A forked child has the score already, which no other worker would."""

import mmap
import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import BinaryIO, NoReturn, TypeVar

T = TypeVar("T")
R = TypeVar("R")

_spare: ContextVar[bool] = ContextVar("spare core", default=False)


@contextmanager
def spare_core(allowed: bool) -> Iterator[None]:
    """For a caller that has only one score to work on."""
    token = _spare.set(allowed)
    try:
        yield
    finally:
        _spare.reset(token)


def from_both_ends(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """`work` for each item. A child, if there may be one, starts from the last, so neighbours share what they compute.

    Whatever the child fails at or has a warning about is done again here, and so is reported as usual.
    """
    # Forking is unsafe beside other threads, and on macOS.
    alone = sys.platform == "linux" and threading.active_count() == 1
    if not (_spare.get() and items and alone and len(os.sched_getaffinity(0)) > 1):
        return [work(item) for item in items]
    reading, writing = os.pipe()
    with mmap.mmap(-1, len(items)) as taken, os.fdopen(reading, "rb") as answers, os.fdopen(writing, "wb") as outlet:
        try:
            child = os.fork()
        except OSError:
            return [work(item) for item in items]
        if not child:
            answers.close()
            _serve(work, items, taken, outlet)
        outlet.close()
        try:
            done = dict(_claimed(work, items, taken, range(len(items))))
            with suppress(EOFError, pickle.UnpicklingError):
                done |= pickle.load(answers) if len(done) < len(items) else {}
        finally:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
    return [done[index] if index in done else work(item) for index, item in enumerate(items)]


def _claimed(work: Callable[[T], R], items: Sequence[T], taken: mmap.mmap, order: range) -> Iterator[tuple[int, R]]:
    """If both claim an item at once, it is only done twice."""
    for index in order:
        if taken[index]:
            return
        taken[index] = 1
        yield index, work(items[index])


def _serve(work: Callable[[T], R], items: Sequence[T], taken: mmap.mmap, outlet: BinaryIO) -> NoReturn:
    try:
        _spare.set(False)
        warnings.simplefilter("error")
        pickle.dump(dict(_claimed(work, items, taken, range(len(items))[::-1])), outlet)
        outlet.flush()
    finally:
        os._exit(0)
