"""From a file to a file with voices."""

import io
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, read_bytes, write_atomically
from notalog.limits import MAX_FILE_BYTES
from notalog.load import parse_score
from notalog.readers import opening
from notalog.readers.musicxml import MUSICXML_ROOTS, Document, open_document
from notalog.readers.xml import is_archive, unpack
from notalog.score import Score
from notalog.score.places import find_part
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.voices.assignment import assign_voices
from notalog.voices.extraction import extract_voices
from notalog.voices.model import StaffVoices
from notalog.voices.regrouping import regroup
from notalog.voices.writing import set_voices, with_voices
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes

_SUFFIXES = (".musicxml", ".xml", ".mxl")
_CONTAINER = """<?xml version="1.0" encoding="UTF-8"?>
<container><rootfiles><rootfile full-path="score.musicxml"/></rootfiles></container>
"""


class Written(NamedTuple):
    score: Score
    """As it was read."""
    staves: list[StaffVoices]


def write_voices(
    path: StrPath,
    output: StrPath,
    modules: Sequence[str] = (),
    *,
    extract: bool = False,
    part: str | None = None,
    reasons: bool = False,
    movement: int | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Written:
    """Write the score at `path` as MusicXML with its voices set; with `extract`, with a part for each voice.

    A MusicXML file keeps everything else. An `output` ending in .mxl is compressed.
    `part` names the only one to extract.
    """
    suffix = Path(output).suffix.lower()
    if suffix and suffix not in _SUFFIXES:
        raise NotalogError(f"voices are written as MusicXML; end the name in {', '.join(_SUFFIXES)}", output)
    if part and not extract:
        raise NotalogError("only extraction can be confined to a part")
    with naming(path):
        data = read_bytes(path)
        document = None if extract or movement not in (None, 1) else _document(data)
        score = document.score if document else parse_score(data, movement)
    score.path = str(path)
    if settings.voices == "auto" and not extract and any(note.stem for part in score.parts for note in part.notes):
        settings = replace(settings, voices="page")
    staves = assign_voices(score, modules, reasons=reasons, settings=settings)
    if part:
        with naming(path):
            chosen = find_part(score, part)
        staves = [staff for staff in staves if staff.part is chosen]
    if document:
        set_voices(document, staves)
        content = to_bytes(document.root)
    else:
        new = extract_voices(score, staves, settings=settings) if extract else with_voices(score, staves)
        root = write_musicxml(new)
        regroup(root)
        content = to_bytes(root)
    if suffix == ".mxl":
        with naming(path):
            content = _compressed(content, data if document and is_archive(data) else None)
    write_atomically(output, content, inputs=[path])
    return Written(score, staves)


def _document(data: bytes) -> Document | None:
    text = unpack(data)[1] if is_archive(data) else data
    is_musicxml = any(f"<{root}".encode(code) in text for root in MUSICXML_ROOTS for code in ("utf-8", "utf-16-le"))
    return open_document(text) if is_musicxml and opening(text).startswith("<") else None


def _compressed(score: bytes, original: bytes | None) -> bytes:
    """An archive keeps its other members, such as images."""
    members = {
        "mimetype": b"application/vnd.recordare.musicxml",
        "META-INF/container.xml": _CONTAINER.encode(),
        "score.musicxml": score,
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(
                zipfile.ZipInfo(name), content, zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            )
        if original:
            _copy_members(original, archive, {*members, unpack(original)[0]})
    return stream.getvalue()


def _copy_members(original: bytes, archive: zipfile.ZipFile, replaced: set[str]) -> None:
    with zipfile.ZipFile(io.BytesIO(original)) as source:
        others = [member for member in source.infolist() if member.filename not in replaced]
        if sum(member.file_size for member in others) > MAX_FILE_BYTES:
            raise NotalogError(f"the archive unpacks to more than the limit of {MAX_FILE_BYTES // 2**20} MB")
        for member in others:
            try:
                archive.writestr(member, source.read(member))
            except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
                raise NotalogError(f"the .mxl archive is truncated or damaged: {error}") from None
