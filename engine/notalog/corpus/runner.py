"""Mapping a job over files, in their order, with only a bounded number of them in memory."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TYPE_CHECKING, cast

from notalog.cores import spare_core
from notalog.corpus.cache import Cache
from notalog.corpus.discovery import content_of, find_scores
from notalog.corpus.fingerprint import job_digest
from notalog.corpus.job import Content, Job, Outcome, Record, perform, prepare
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.score import Score
from notalog.sources import ScoreSources, as_bytes, each_source

if TYPE_CHECKING:
    from concurrent.futures import Future

    from notalog.corpus.cluster import ClusterPool
    from notalog.corpus.local import LocalPool

DEFAULT_TIMEOUT = 300.0
# While a slow file holds up the output, the others run ahead of it this far.
_AHEAD_FILES = 5000
_AHEAD_BYTES = 32 * 2**20


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    """How a run is carried out. None of this changes a result."""

    jobs: int | None = None
    """How many files are worked on at once; by default one for each core."""
    timeout: float | None = None
    """Seconds for each file, or 0 for no limit. By default 300, but a lone file runs in this process without one."""
    cache: bool = True
    cache_dir: StrPath | None = None
    """By default `NOTALOG_CACHE_DIR`, or else `notalog` in the user's cache folder."""
    scheduler: str | None = None
    """The address of a Dask scheduler, whose workers then do the work."""

    def __post_init__(self) -> None:
        if self.jobs is not None and self.jobs < 1:
            raise NotalogError(f"the number of jobs must be 1 or more, not {self.jobs}")
        if self.timeout is not None and not self.timeout >= 0:
            raise NotalogError(f"the time limit must be a number of seconds, or 0 for none, not {self.timeout:g}")


DEFAULT_OPTIONS = RunOptions()


def run_corpus(
    job: Job,
    paths: ScoreSources,
    options: RunOptions = DEFAULT_OPTIONS,
    progress: Callable[[int, int], None] | None = None,
) -> Generator[Outcome, None, None]:
    """One outcome for each of `find_scores(paths)`, in that order, each as soon as those before it are out.

    Scores in memory may stand among the paths; one without a path of its own is named by its number, as `<score 2>`.
    A file that is broken, crashes its worker or overruns has an outcome with an error. `NotalogError` is raised only
    for a call that no file could satisfy. `progress` is told how many files are finished, and of how many.
    """
    run = _Run(job, _entries(paths), options, progress)
    try:
        yield from run.outcomes()
    finally:
        run.close()


@dataclass(slots=True)
class _Entry:
    path: str
    given: object = None
    """The score, if it is not to be read from `path`."""
    key: str = ""
    record: Record | None = None
    cached: bool = False


def _entries(sources: ScoreSources) -> list[_Entry]:
    entries: list[_Entry] = []
    for on_disk, group in groupby(each_source(sources), lambda source: isinstance(source, str | os.PathLike)):
        if on_disk:
            entries += map(_Entry, find_scores(cast("Iterable[StrPath]", group)))
            continue
        for source in group:
            name = source.path if isinstance(source, Score) else None
            entries.append(_Entry(name or f"<score {len(entries) + 1}>", source))
    return entries


def _content(entry: _Entry) -> Content:
    if entry.given is None:
        return content_of(entry.path)
    return replace(entry.given, path=None) if isinstance(entry.given, Score) else as_bytes(entry.given)


class _Run:
    def __init__(
        self, job: Job, files: list[_Entry], options: RunOptions, progress: Callable[[int, int], None] | None
    ) -> None:
        self._job, self._files, self._options, self._progress = job, files, options, progress
        digest = job_digest(job) if options.cache or len(files) > 1 else ""
        cached = options.cache and job.cacheable and (options.cache_dir or not os.environ.get("NOTALOG_NO_CACHE"))
        self._cache = Cache.open(options.cache_dir, digest) if cached else None
        self._pool: LocalPool | ClusterPool | None = None
        self._line: deque[_Entry] = deque()
        self._running: dict[Future[Record], _Entry] = {}
        self._finished = 0
        self._bytes_held = 0

    def outcomes(self) -> Generator[Outcome, None, None]:
        unstarted = iter(self._files)
        while True:
            while self._line and (record := self._line[0].record):
                entry = self._line.popleft()
                self._bytes_held -= len(record.packed)
                yield record.outcome(entry.path, entry.cached)
            if self._has_room() and (waiting := next(unstarted, None)) is not None:
                self._start(replace(waiting))  # A copy, so that the list does not come to hold every result.
            elif self._running:
                self._collect()
            else:
                return

    def close(self) -> None:
        if self._pool:
            self._pool.close()

    def _has_room(self) -> bool:
        if self._pool and len(self._running) >= self._pool.capacity():
            return False
        return len(self._line) < _AHEAD_FILES and self._bytes_held < _AHEAD_BYTES

    def _start(self, entry: _Entry) -> None:
        self._line.append(entry)
        try:
            data = _content(entry)
        except NotalogError as error:
            self._finish(entry, Record.of(error=NotalogError(error.cause)))
            return
        entry.key = Cache.key(data) if self._cache and isinstance(data, bytes) else ""
        if self._cache and entry.key and (record := self._cache.get(entry.key)):
            entry.cached = True
            self._finish(entry, record)
        elif len(self._files) == 1 and not (self._job.isolated or self._options.timeout or self._options.scheduler):
            with spare_core(self._options.jobs != 1):
                record = perform(self._job, data, prepare(self._job))
            self._finish(entry, record)
        else:
            self._pool = self._pool or self._open_pool()
            self._running[self._pool.submit(data)] = entry

    def _collect(self) -> None:
        from concurrent.futures import FIRST_COMPLETED, wait

        assert self._pool
        for future in wait(self._running, timeout=1, return_when=FIRST_COMPLETED).done:
            self._finish(self._running.pop(future), self._pool.result(future))
        self._report()

    def _finish(self, entry: _Entry, record: Record) -> None:
        # Stored at once, not when its turn comes, so that an interrupted run loses nothing that was finished.
        if self._cache and entry.key and not entry.cached:
            self._cache.put(entry.key, record, quietly=len(self._files) == 1)
        entry.record = record
        self._bytes_held += len(record.packed)
        self._finished += 1
        self._report()

    def _report(self) -> None:
        if self._progress:
            self._progress(self._finished, len(self._files))

    def _open_pool(self) -> LocalPool | ClusterPool:
        options = self._options
        timeout = DEFAULT_TIMEOUT if options.timeout is None else options.timeout or None
        if options.scheduler:
            from notalog.corpus.cluster import ClusterPool

            return ClusterPool(self._job, options.scheduler, options.jobs, timeout)
        from notalog.corpus.local import LocalPool

        return LocalPool(self._job, options.jobs, timeout)
