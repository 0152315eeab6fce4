"""What surrounds the music: the version, and the linked copies that are a score's parts."""

import re

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTES
from notalog.readers.xml import Element, line_of
from notalog.score.bounds import check_notes

_VERSIONS = range(2, 5)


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
