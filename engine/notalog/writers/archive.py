"""Packing a score as .mxl or .mscz."""

import io
import zipfile
from collections.abc import Container, Iterator

from notalog.errors import NotalogError
from notalog.limits import MAX_FILE_BYTES
from notalog.readers.archive import CONTAINER, is_archive, opened, read_member, unpack

_ROOT_FILE = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<container><rootfiles><rootfile full-path="{}"/></rootfiles></container>\n'
)


def packed(score: bytes, suffix: str = ".mxl", *, original: bytes = b"") -> bytes:
    """A new archive. If `original` is one too, its other members, such as images, are taken over."""
    name = "score.mscx" if suffix == ".mscz" else "score.musicxml"
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        if suffix == ".mxl":
            new.writestr(zipfile.ZipInfo("mimetype"), "application/vnd.recordare.musicxml")
        new.writestr(zipfile.ZipInfo(CONTAINER), _ROOT_FILE.format(name), zipfile.ZIP_DEFLATED)
        new.writestr(zipfile.ZipInfo(name), score, zipfile.ZIP_DEFLATED)
        if is_archive(original):
            with opened(original) as old:
                for entry, content in _members(old, replaced={*new.namelist(), unpack(original).name}):
                    if content is not None:
                        new.writestr(entry, content)
    return stream.getvalue()


def repacked(original: bytes, score: bytes) -> bytes:
    """`score` in the form of the original file: as it is, or in a copy of its archive in which nothing else changes."""
    if not is_archive(original):
        return score
    with opened(original) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        new.comment = old.comment
        for entry, content in _members(old, replaced={unpack(original).name}):
            new.writestr(entry, score if content is None else content)
    return stream.getvalue()


def _members(archive: zipfile.ZipFile, replaced: Container[str]) -> Iterator[tuple[zipfile.ZipInfo, bytes | None]]:
    """Each member with its content, or with None if it is replaced."""
    if sum(entry.file_size for entry in archive.infolist() if entry.filename not in replaced) > MAX_FILE_BYTES:
        raise NotalogError(f"the archive unpacks to more than the limit of {MAX_FILE_BYTES // 2**20} MB")
    for entry in archive.infolist():
        yield entry, None if entry.filename in replaced else read_member(archive, entry)
