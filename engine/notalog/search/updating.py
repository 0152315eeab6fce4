"""Bringing an index up to date with files and folders."""

import errno
import os
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

from notalog.corpus import Job, Outcome, RunOptions, find_scores, run_corpus
from notalog.errors import NotalogError
from notalog.files import STANDARD_INPUT, StrPath, read_bytes
from notalog.search.records import records_of
from notalog.search.store import add_file, connect, remove_file, speaking_plainly

Runner = Callable[[Job, list[str]], Iterable[Outcome]]


@dataclass
class IndexUpdate:
    """What an update did, in numbers of files, and what the index holds after it."""

    added: int = 0
    updated: int = 0
    unchanged: int = 0
    removed: int = 0
    errors: list[str] = field(default_factory=list)
    """One for each file that could not be read. Those files are not in the index."""
    files: int = 0
    notes: int = 0
    """A chord, or a run of tied notes, counts as one."""


def update_index(paths: StrPath | Iterable[StrPath], db: StrPath, *, options: RunOptions | None = None) -> IndexUpdate:
    """Index the scores that are new or changed, and forget those that have gone from these folders.

    The index is created if need be. It changes all at once at the end, or not at all.
    """
    return update_with(lambda job, files: run_corpus(job, files, options or RunOptions()), paths, db)


def update_with(run: Runner, paths: StrPath | Iterable[StrPath], db: StrPath) -> IndexUpdate:
    given = [os.fspath(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    if STANDARD_INPUT in given:
        raise NotalogError("standard input cannot be indexed, as a hit must name a file")
    with closing(connect(db, create=True)) as connection, speaking_plainly(db):
        # With the changes held in memory, the file is untouched and can be searched until the commit.
        connection.execute("PRAGMA cache_spill = off")
        connection.execute("BEGIN IMMEDIATE")
        update = _update(connection, run, given)
        [[update.files, update.notes]] = connection.execute("SELECT count(*), coalesce(sum(notes), 0) FROM files")
        connection.execute("COMMIT")
    return update


def digest_of(path: str) -> str:
    """Empty if the file cannot be read."""
    try:
        return sha256(read_bytes(path)).hexdigest()
    except NotalogError:
        return ""


def _has_gone(path: str) -> bool:
    """A file in a folder that cannot be read may well be there, and keeps its place in the index."""
    try:
        Path(path).stat()
    except OSError as error:
        return isinstance(error, FileNotFoundError | NotADirectoryError) or error.errno == errno.ELOOP
    return False


def _update(db: sqlite3.Connection, run: Runner, given: list[str]) -> IndexUpdate:
    update = IndexUpdate()
    known = {
        os.fsdecode(path): (file, digest) for file, path, digest in db.execute("SELECT id, path, digest FROM files")
    }
    found = {os.path.realpath(path): path for path in reversed(find_scores(given))}
    folders = tuple(os.path.realpath(path).rstrip(os.sep) + os.sep for path in given)
    for path, (file, _) in known.items():
        if path not in found and path.startswith(folders) and _has_gone(path):
            remove_file(db, file)
            update.removed += 1
    pending = {}
    for real, path in reversed(found.items()):
        digest = digest_of(path)
        if real in known and known[real][1] == digest:
            update.unchanged += 1
        else:
            pending[path] = real, digest
    for outcome in run(Job(records_of), list(pending)) if pending else ():
        real, digest = pending[outcome.path]
        if real in known:
            remove_file(db, known[real][0])
        if outcome.error:
            update.errors.append(outcome.error)
            update.removed += real in known
        else:
            add_file(db, real, outcome.path, digest, outcome.value)
            update.updated += real in known
            update.added += real not in known
    return update
