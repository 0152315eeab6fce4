"""From the bytes of a notation file to a score."""

from notalog.errors import NotalogError
from notalog.files import marked_encoding
from notalog.readers.musicxml import MUSICXML_ROOTS, read_musicxml
from notalog.readers.xml import is_archive, parse_xml, unpack
from notalog.score import Score

SCORE_SUFFIXES = (".musicxml", ".mxl", ".xml", ".mei", ".krn", ".kern", ".abc")


def read_notation(data: bytes) -> list[Score] | None:
    """The movements in `data`, or None if it is in no notation format. The content decides, never the file's name."""
    if is_archive(data):
        data = unpack(data)[1]
    if not opening(data).startswith("<"):
        return None
    root = parse_xml(data)
    if root.tag in MUSICXML_ROOTS:
        return [read_musicxml(root)]
    raise NotalogError(f"not a score: the XML root element is <{root.tag}>")


def opening(data: bytes) -> str:
    """The first characters, decoded just well enough to tell formats apart."""
    return data[:4096].decode(marked_encoding(data) or "utf-8", errors="replace").lstrip("\ufeff \t\r\n")
