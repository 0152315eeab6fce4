"""The archives around a score, .mxl and .mscz. They are opened in memory, and within bounds."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.limits import MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES
from notalog.readers.xml import parse_xml

CONTAINER = "META-INF/container.xml"
_MEMBER_ENTRY = b"PK\x01\x02"
_STYLE = "score_style.mss"


class Unpacked(NamedTuple):
    name: str
    """The member that holds the score; empty if the file is no archive."""
    score: bytes
    style: bytes = b""
    """MuseScore 4's style sheet, if an instrument transposes."""


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack(data: bytes) -> Unpacked:
    """The score in an archive. Any other file is its own score."""
    if not is_archive(data):
        return Unpacked("", data)
    with opened(data) as archive:
        name = _musescore_member(archive) or _musicxml_member(archive)
        score = read_member(archive, archive.getinfo(name))
        style = posixpath.join(posixpath.dirname(name), _STYLE)
        if style in archive.namelist() and b"<transposeChromatic>" in score:
            return Unpacked(name, score, read_member(archive, archive.getinfo(style)))
        return Unpacked(name, score)


@contextmanager
def opened(data: bytes) -> Iterator[zipfile.ZipFile]:
    """Damage that shows while the archive is open becomes a NotalogError."""
    if data.count(_MEMBER_ENTRY) > MAX_ARCHIVE_MEMBERS:
        raise NotalogError(f"the {_suffix(data)} archive has more than the limit of {MAX_ARCHIVE_MEMBERS:,} members")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, OSError, ValueError) as error:
        raise NotalogError(f"the {_suffix(data)} archive is truncated or damaged: {error}") from None


def read_member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.file_size > MAX_FILE_BYTES:
        raise NotalogError(f"'{entry.filename}' unpacks to more than the limit of {MAX_FILE_BYTES // 2**20} MB")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile unpacks the other methods without any bound on the size.
        raise NotalogError(f"'{entry.filename}' is not packed with Deflate, as scores are; unpack the archive first")
    with archive.open(entry) as member:
        return member.read(MAX_FILE_BYTES)


def _suffix(data: bytes) -> str:
    return ".mscz" if b".mscx" in data else ".mxl"


def _musescore_member(archive: zipfile.ZipFile) -> str | None:
    names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
    # The players' parts are in Excerpts/, below the score.
    scores = sorted((name.count("/"), name) for name in names if name.endswith(".mscx"))
    if not scores or any(name.endswith(".musicxml") for name in names):
        return None
    if len(scores) > 1 and scores[0][0] == scores[1][0]:
        raise NotalogError(f"the archive holds several scores ({scores[0][1]}, {scores[1][1]}); unpack it first")
    return scores[0][1]


def _musicxml_member(archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    if CONTAINER in names:
        for entry in parse_xml(read_member(archive, archive.getinfo(CONTAINER))).iter("{*}rootfile"):
            if (name := entry.get("full-path")) in names:
                return str(name)
    # Archivers disagree on how to encode names, so the container often names a member that is not there.
    scores = [
        name
        for name in names
        if name.lower().endswith((".xml", ".musicxml")) and not name.upper().startswith(("META-INF", "__MACOSX"))
    ]
    if len(scores) == 1:
        return scores[0]
    found = f"several XML files ({', '.join(scores[:3])})" if scores else "no MusicXML file"
    raise NotalogError(f"not an .mxl score: the archive names no score and holds {found}")
