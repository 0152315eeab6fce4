"""What surrounds the music: the .mscz archive, the version, and the linked copies that are a score's parts."""

import io
import posixpath
import re
import zipfile
import zlib
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.limits import MAX_ARCHIVE_MEMBERS, MAX_FILE_BYTES, MAX_NOTES
from notalog.readers.xml import Element, line_of
from notalog.score.bounds import check_notes

_VERSIONS = range(2, 5)
_STYLE = "score_style.mss"


class Packed(NamedTuple):
    """The name and content of the .mscx in an archive, and version 4's style sheet, if an instrument transposes."""

    name: str
    score: bytes
    style: bytes


def unpack_musescore(data: bytes) -> Packed | None:
    """None if the archive holds no MuseScore file."""
    if b".mscx" not in data:
        return None
    if data.count(b"PK\x01\x02") > MAX_ARCHIVE_MEMBERS:
        raise NotalogError(f"the .mscz archive has more than the limit of {MAX_ARCHIVE_MEMBERS:,} members")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
            # The players' parts are in Excerpts/, below the score.
            scores = sorted((name.count("/"), name) for name in names if name.endswith(".mscx"))
            if not scores or any(name.endswith(".musicxml") for name in names):
                return None
            if len(scores) > 1 and scores[0][0] == scores[1][0]:
                raise NotalogError(
                    f"the archive holds several scores ({scores[0][1]}, {scores[1][1]}); unpack it first"
                )
            name = scores[0][1]
            style = posixpath.join(posixpath.dirname(name), _STYLE)
            score = _member(archive, name)
            matters = style in names and b"<transposeChromatic>" in score
            return Packed(name, score, _member(archive, style) if matters else b"")
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, OSError, ValueError) as error:
        raise NotalogError(f"the .mscz archive is truncated or damaged: {error}") from None


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    entry = archive.getinfo(name)
    if entry.file_size > MAX_FILE_BYTES:
        raise NotalogError(f"'{name}' unpacks to more than the limit of {MAX_FILE_BYTES // 2**20} MB")
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotalogError(f"'{name}' is not packed with Deflate, as MuseScore does; unpack the archive first")
    with archive.open(entry) as member:
        return member.read(MAX_FILE_BYTES)


def slimmed(data: bytes) -> bytes:
    """The file without what only costs time to parse, and with every line in its place.

    Version 4 gives each element a random id. Versions 2 and 3 end with a linked copy of the music for each player.
    """
    if b"<eid>" in data[:4096]:
        return re.sub(rb"<eid>[^<\n]*</eid>", b"", data)
    excerpt = data.find(b"<Score>", data.find(b"<Score>") + 1)
    if excerpt < 0 or not re.search(rb"</Score>\s*</Score>\s*</museScore>\s*$", data[-200:]):
        return data
    return data[:excerpt] + b"</Score></museScore>" if data[:excerpt].rstrip().endswith(b"</Staff>") else data


def refuse_oversized(data: bytes) -> None:
    """Counting tags is far quicker than parsing them."""
    if len(data) > 8 * MAX_NOTES:
        check_notes(data.count(b"<Note>") + data.count(b"<Rest>"))


def version_of(root: Element) -> tuple[int, int]:
    given = root.get("version", "")
    if not (found := re.fullmatch(r"\s*(\d{1,4})(?:\.(\d{1,4}))?[.\d]*\s*", given)):
        raise NotalogError(f"<museScore> names no version: '{given[:20]}'", line=line_of(root))
    version = int(found[1])
    if version < _VERSIONS[0]:
        raise NotalogError(
            f"the file is from MuseScore 1 (format version {given.strip()[:20]}), and notalog reads 2 to 4; "
            "open it in a later MuseScore and save it again"
        )
    if version > _VERSIONS[-1]:
        raise NotalogError(
            f"the file is from a newer MuseScore (format version {given.strip()[:20]}) than notalog reads, "
            "which is 2 to 4; export MusicXML from it (File > Export)"
        )
    return version, int(found[2] or 0)
