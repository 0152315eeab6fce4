"""What `notate` works on: a score together with the MusicXML that will be changed."""

import os
from dataclasses import dataclass, field, replace
from fractions import Fraction

from notalog.errors import NotalogError, naming
from notalog.files import read_bytes
from notalog.load import parse_score
from notalog.notation.pitch_list import PitchList, read_pitch_list
from notalog.notation.pitches import plain_spelling
from notalog.readers import opening
from notalog.readers.archive import is_archive
from notalog.readers.musicxml import Document, open_document, read_musicxml
from notalog.readers.xml import Element
from notalog.score import Note, Score
from notalog.sources import ScoreSource, as_score
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import xml_id


@dataclass
class Source:
    document: Document
    spelt: bool = True
    """Whether someone chose its letters and clefs, as nobody has for a list of pitches."""
    ratios: dict[str, Fraction] = field(default_factory=dict)
    """By note id, where a list gives them."""
    notices: list[str] = field(default_factory=list)


def open_source(given: ScoreSource, movement: int | None = None) -> Source:
    """A MusicXML file keeps its own tree, so that layout and all else survive; anything else is written afresh."""
    if isinstance(given, Score):
        return _written(given)
    if isinstance(given, bytes) and movement is None:
        return _read(given, "")
    if not isinstance(given, str | os.PathLike):
        return _written(as_score(given, movement))
    with naming(given):
        data = read_bytes(given)
        source = _read(data, str(given)) if movement is None else _written(parse_score(data, movement))
    source.document.score.path = str(given)
    return source


def _read(data: bytes, name: str) -> Source:
    if is_archive(data) or "<score-partwise" in opening(data):
        try:
            document = open_document(data)
        except NotalogError:  # An archive may hold another format; the general reader words any real fault.
            return _written(parse_score(data))
        return Source(document) if document.root.tag == "score-partwise" else _written(document.score)
    if pitches := read_pitch_list(data, name):
        return from_pitches(pitches)
    return _written(parse_score(data))


def from_pitches(pitches: PitchList) -> Source:
    return Source(_written(pitches.score()).document, False, pitches.ratios(), pitches.notices)


def _written(score: Score) -> Source:
    with naming(score.path):
        document = _document(score)
        heard = {note.id: note.midi for part in document.score.parts for note in part.notes}
        parts = [replace(part, notes=[_sounding(note, heard) for note in part.notes]) for part in score.parts]
        if parts != score.parts:
            document = _document(replace(score, parts=parts))
    document.score.path = score.path
    return Source(document)


def _document(score: Score) -> Document:
    root, elements = write_musicxml(score), dict[str, Element]()
    return Document(root, read_musicxml(root, elements), elements)


def _sounding(note: Note, heard: dict[str, float]) -> Note:
    """Facts may give a sound that the written pitch and the transposition do not add up to. The sound counts."""
    gap = note.midi - (heard[note.id] if note.id in heard else heard.get(xml_id(note.id), note.midi))
    if abs(gap) < 1e-5 or "unpitched" in note.signs:
        return note
    return replace(note, pitch=plain_spelling(note.pitch.midi + gap), accidental=None)
