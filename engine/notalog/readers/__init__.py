"""From the bytes of a notation file to its movements. Each format's reader is imported when it is needed."""

import re
from collections.abc import Callable

from notalog.errors import NotalogError
from notalog.files import decode, marked_encoding
from notalog.lifetime import let_go
from notalog.limits import MAX_TEXT_BYTES
from notalog.readers.archive import unpack
from notalog.readers.musicxml import MUSICXML_ROOTS, read_musicxml
from notalog.readers.xml import forget_lines, parse_xml
from notalog.score import Guess, Score

SCORE_SUFFIXES = (".musicxml", ".mxl", ".xml", ".mscz", ".mscx", ".mei", ".krn", ".kern", ".abc")

_MUSESCORE_ROOT = "museScore"
MEI_ROOTS = ("mei", "meiCorpus", "music")
# An ABC file may open with any amount of prose, so it shows by its fields: a tune's number, and later its key.
_ABC_NUMBER = re.compile(r"^[ \t]*X:", re.MULTILINE)
_ABC_KEY = re.compile(r"^[ \t]*K:", re.MULTILINE)
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f]")
_SNIFFED_BYTES = 2**18


def read_notation(data: bytes, *, together: bool = False) -> list[Score] | None:
    """The movements in `data`, or None if it is in no notation format. The content decides, never the file's name.

    If they are to be put `together`, a reader may refuse their sum before it reads them.
    """
    _, data, style = unpack(data)
    start = opening(data)
    if start.startswith("<"):
        return _read_xml(data, start, style)
    if start.startswith(("!!", "**")):
        from notalog.readers.kern import read_kern

        return _in_format("kern", read_as_text(data, lambda text: read_kern(text, together=together)))
    start = opening(data, _SNIFFED_BYTES).replace("\r", "\n")
    if start.startswith("%abc") or (
        _ABC_KEY.search(start) and (_ABC_NUMBER.search(start) or re.match("[A-Z]:", start))
    ):
        from notalog.readers.abc import read_abc

        return _in_format("abc", read_as_text(data, read_abc))
    return None


def _in_format(name: str, movements: list[Score]) -> list[Score]:
    for movement in movements:
        movement.format = name
    return movements


def _read_xml(data: bytes, start: str, style: bytes) -> list[Score]:
    if f"<{_MUSESCORE_ROOT}" in start:
        from notalog.readers.musescore import refuse_oversized, slimmed

        data = slimmed(data)
        refuse_oversized(data)
    root = parse_xml(data)
    try:
        if root.tag == _MUSESCORE_ROOT:
            from notalog.readers.musescore import read_musescore

            return [read_musescore(root, style=style)]
        if root.tag in MUSICXML_ROOTS:
            return [read_musicxml(root)]
        if root.tag.rpartition("}")[2] in MEI_ROOTS:
            from notalog.readers.mei import read_mei

            return _in_format("mei", read_mei(root))
    finally:
        forget_lines(root)
        let_go(root, len(data))
    raise NotalogError(f"not a score: the XML root element is <{root.tag}>")


def read_as_text(data: bytes, read: Callable[[str], list[Score]]) -> list[Score]:
    """Kern and ABC are older than UTF-8 and do not say what else they are in."""
    if len(data) > MAX_TEXT_BYTES:
        raise NotalogError(f"the file is larger than the limit of {MAX_TEXT_BYTES // 2**20} MB for kern and ABC")
    guesses = []
    try:
        text = decode(data)
    except NotalogError as error:
        if marked_encoding(data):
            raise
        # Files that have passed through several editors mix encodings, so what is valid UTF-8 stays so.
        escaped = data.decode(errors="surrogateescape")
        text = re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) & 255]).decode("cp1252", "replace"), escaped)
        text = decode(text.encode())
        guesses.append(Guess("legacy_encoding", 1, 0, "", "Windows-1252", error.line or 0))
    movements = read(_CONTROL_CHARACTERS.sub("", text))
    movements[0].parts[0].guesses[:0] = guesses
    return movements


def opening(data: bytes, length: int = 4096) -> str:
    """The first characters, decoded just well enough to tell formats apart."""
    return data[:length].decode(marked_encoding(data) or "utf-8", errors="replace").lstrip("\ufeff \t\r\n")
