"""Running a job on this machine's cores."""

import os
from concurrent.futures import Future, ThreadPoolExecutor

from notalog.corpus.crew import Crew
from notalog.corpus.job import Content, Job, Record


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalPool:
    """Each thread only waits for its worker process."""

    def __init__(self, job: Job, jobs: int | None, timeout: float | None) -> None:
        self._size = jobs or available_cores()
        self._crew = Crew(job, timeout)
        self._threads = ThreadPoolExecutor(self._size)

    def capacity(self) -> int:
        return 2 * self._size

    def submit(self, data: Content) -> Future[Record]:
        return self._threads.submit(self._crew.perform, data)

    def result(self, future: Future[Record]) -> Record:
        return future.result()

    def close(self) -> None:
        self._crew.close()
        self._threads.shutdown(cancel_futures=True)
