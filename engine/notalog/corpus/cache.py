"""Results of earlier runs: a folder for each job, and in it a small file for each score's content.

The cache only saves time. Whatever goes wrong with it, the run goes on without.
"""

import json
import os
import re
import sys
import time
import warnings
import zlib
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from notalog.corpus.job import Record
from notalog.errors import NotalogError
from notalog.files import STANDARD_INPUT, Readings, StrPath, noting_reads, read_bytes, write_atomically

# Each version has a folder of its own, so none ever reads another's entries.
CACHE_VERSION = 2
_KEPT_SECONDS = 30 * 24 * 3600
_JOB_FOLDER = re.compile(r"[0-9a-f]{64}")


def default_folder() -> Path:
    if chosen := os.environ.get("NOTALOG_CACHE_DIR"):
        return Path(chosen)
    if base := os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"):
        return Path(base, "notalog")
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "notalog"


class Cache:
    def __init__(self, root: Path, job_digest: str) -> None:
        self._root = root
        self._folder = root / f"results-{CACHE_VERSION}" / job_digest
        self._writable = True
        self._current: Readings = {}
        try:
            os.utime(self._folder)
        except OSError:
            self._drop_unused_jobs()

    @classmethod
    def open(cls, folder: StrPath | None, job_digest: str) -> "Cache | None":
        try:
            return cls(Path(folder) if folder else default_folder(), job_digest)
        except RuntimeError:  # This user has no home folder.
            return None

    @staticmethod
    def key(data: bytes) -> str:
        return sha256(data).hexdigest()

    def get(self, key: str) -> Record | None:
        try:
            entry = self._path(key).read_bytes()
        except OSError:
            return None
        if entry[:4] != _checksum(key, entry[4:]):
            return None
        read, _, packed = entry[4:].partition(b"\n")
        return Record(packed) if all(self._digest(name) == digest for name, digest in json.loads(read)) else None

    def put(self, key: str, record: Record, *, quietly: bool) -> None:
        if not (self._writable and record.lasting):
            return
        try:
            self._path(key).parent.mkdir(parents=True, exist_ok=True)
            entry = json.dumps(record.read).encode() + b"\n" + record.packed
            write_atomically(self._path(key), _checksum(key, entry) + entry)
        except (OSError, NotalogError):
            self._writable = False
            if not quietly:
                warnings.warn(f"cannot write to the cache in {self._root}; going on without", stacklevel=2)

    def _digest(self, name: str) -> str | None:
        if name == STANDARD_INPUT or (os.path.exists(name) and not os.path.isfile(name)):  # noqa: PTH110, PTH113
            return None  # A pipe can be read only once.
        if name not in self._current:
            with suppress(NotalogError), noting_reads(self._current):
                read_bytes(name)
        return self._current[name]

    def _path(self, key: str) -> Path:
        return self._folder / key[:2] / key[2:]

    def _drop_unused_jobs(self) -> None:
        with suppress(OSError):
            for folder in self._folder.parent.iterdir():
                if _JOB_FOLDER.fullmatch(folder.name) and folder.stat().st_mtime < time.time() - _KEPT_SECONDS:
                    from shutil import rmtree

                    rmtree(folder, ignore_errors=True)


def _checksum(key: str, packed: bytes) -> bytes:
    return zlib.crc32(key.encode() + packed).to_bytes(4)
