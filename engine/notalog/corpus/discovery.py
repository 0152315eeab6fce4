"""Finding the scores under folders."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from notalog.errors import NotalogError
from notalog.files import STANDARD_INPUT, StrPath, read_bytes


def find_scores(paths: StrPath | Iterable[StrPath]) -> list[str]:
    """The files named, in the order given, with each folder replaced by the scores under it, sorted by name.

    What cannot be read stays in the list, as does a folder without scores, so that a run reports it.
    """
    found: dict[str, str] = {}
    for path in [os.fspath(paths)] if isinstance(paths, str | os.PathLike) else [os.fspath(each) for each in paths]:
        for file in (is_folder(path) and list(_walk(path, set()))) or [path]:
            found.setdefault(os.path.normpath(file), file)
    return list(found.values())


def is_folder(path: str) -> bool:
    return path != STANDARD_INPUT and os.path.isdir(path)  # noqa: PTH112 (Path.is_dir raises on some bad names)


def content_of(path: str) -> bytes:
    """The bytes of an entry of `find_scores`."""
    if is_folder(path) and os.access(path, os.R_OK):
        raise NotalogError(f"this folder holds no scores ({', '.join(_suffixes())})", path)
    return read_bytes(path)


def _walk(folder: str, visited: set[Path]) -> Iterator[str]:
    real = Path(folder).resolve()
    if real in visited:  # Links may lead in a circle.
        return
    visited.add(real)
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError:
        yield folder
        return
    suffixes = _suffixes()
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if is_folder(entry.path):
            yield from _walk(entry.path, visited)
        elif entry.name.lower().endswith(suffixes) and (entry.is_symlink() or entry.is_file()):
            yield entry.path


def _suffixes() -> tuple[str, ...]:
    from notalog.readers import SCORE_SUFFIXES

    return tuple(SCORE_SUFFIXES)
