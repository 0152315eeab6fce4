"""Finding the scores under folders."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from notalog.errors import NotalogError, naming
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
    data = read_bytes(path)
    if _is_foreign(path):
        from notalog.load import parse_score
        from notalog.readers.foreign import advising_export

        with naming(path), advising_export(data, path):
            parse_score(data)
    return data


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
    readable = {Path(entry.name).stem for entry in entries if entry.name.lower().endswith(suffixes)}
    for entry in entries:
        if entry.name.startswith("."):
            continue
        # The listing still knows a folder that its parent does not let us enter.
        if is_folder(entry.path) or entry.is_dir(follow_symlinks=False):
            yield from _walk(entry.path, visited)
            continue
        # Another program's file is listed so that the run says how to export it, unless that has been done.
        wanted = entry.name.lower().endswith(suffixes) or (
            _is_foreign(entry.name) and Path(entry.name).stem not in readable
        )
        if wanted and (entry.is_symlink() or entry.is_file()):
            yield entry.path


def _is_foreign(name: str) -> bool:
    from notalog.readers.foreign import program_by_name

    return program_by_name(name) is not None


def _suffixes() -> tuple[str, ...]:
    from notalog.readers import SCORE_SUFFIXES

    return tuple(SCORE_SUFFIXES)
