"""From a file to a file with voices."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, read_bytes, write_atomically
from notalog.load import parse_score
from notalog.readers import opening
from notalog.readers.archive import unpack
from notalog.readers.musicxml import MUSICXML_ROOTS, Document, open_document
from notalog.score import Score
from notalog.score.places import find_part
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.voices.assignment import assign_voices
from notalog.voices.extraction import extract_voices
from notalog.voices.model import StaffVoices
from notalog.voices.regrouping import regroup
from notalog.voices.writing import set_voices, with_voices
from notalog.writers.archive import packed
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes

_SUFFIXES = (".musicxml", ".xml", ".mxl")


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
            content = packed(content, original=data if document else b"")
    write_atomically(output, content, inputs=[path])
    return Written(score, staves)


def _document(data: bytes) -> Document | None:
    text = unpack(data).score
    is_musicxml = any(f"<{root}".encode(code) in text for root in MUSICXML_ROOTS for code in ("utf-8", "utf-16-le"))
    return open_document(text) if is_musicxml and opening(text).startswith("<") else None
