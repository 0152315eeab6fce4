"""A score together with the MusicXML in which it is mended."""

import os
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from notalog.files import read_bytes
from notalog.load import parse_score
from notalog.readers.archive import is_archive, unpack
from notalog.readers.foreign import advising_export
from notalog.readers.musicxml import Document, open_document
from notalog.readers.xml import Element
from notalog.score import Score
from notalog.sources import ScoreSource, as_bytes
from notalog.writers.archive import packed, repacked
from notalog.writers.xml import to_bytes

_OPENING = 1000

MOVES = {"forward": 1, "backup": -1}
Timed = tuple[Element, Fraction, Fraction, Fraction]


class Measure(NamedTuple):
    """The element that holds one part's music in one bar, and the divisions in force as it starts."""

    element: Element
    divisions: Fraction


class Draft:
    """`data` is the file, if it is MusicXML. Any other score is converted once something is to be changed."""

    def __init__(self, score: Score, data: bytes | None) -> None:
        self.score, self._data = score, data

    @cached_property
    def xml(self) -> bytes:
        if self._data is None:
            from notalog.writers.musicxml import write_musicxml

            return to_bytes(write_musicxml(self.score))
        return unpack(self._data).score

    @cached_property
    def document(self) -> Document:
        return open_document(self.xml)

    @property
    def is_partwise(self) -> bool:
        return self.document.root.tag == "score-partwise"

    @cached_property
    def parts(self) -> list[list[Measure]]:
        root = self.document.root
        if self.is_partwise:
            return [list(_with_divisions(part.findall("measure"))) for part in root.iterfind("part")]
        names = dict.fromkeys(part.get("id") for part in root.iterfind("measure/part"))
        every = root.findall("measure/part")
        return [list(_with_divisions([part for part in every if part.get("id") == name])) for name in names]

    def packed(self, xml: bytes, compressed: bool) -> bytes:
        if not compressed:
            return xml
        if self._data and is_archive(self._data):
            return self._data if xml == self.xml else repacked(self._data, xml)
        return packed(xml)


def _with_divisions(elements: list[Element]) -> Iterator[Measure]:
    divisions = Fraction(1)
    for element in elements:
        yield Measure(element, divisions)
        for stated in element.iterfind("attributes/divisions"):
            divisions = number_in(stated) or divisions


def timed(measure: Measure) -> Iterator[Timed]:
    """Each child with its time in whole notes, how far it moves that on, and the divisions to a whole note."""
    time, whole = Fraction(0), 4 * measure.divisions
    for child in measure.element.iterchildren("*"):
        if child.tag == "attributes":
            whole = 4 * number_in(child.find("divisions")) or whole
        moves = child.tag in MOVES or (child.tag == "note" and child.find("chord") is None)
        step = number_in(child.find("duration")) * MOVES.get(str(child.tag), 1) / whole if moves else Fraction(0)
        yield child, time, max(step, -time), whole
        time = max(time + step, Fraction(0))


def number_in(element: Element | None) -> Fraction:
    try:
        return Fraction(element.text or "") if element is not None else Fraction(0)
    except (ValueError, ZeroDivisionError):
        return Fraction(0)


def open_draft(source: ScoreSource) -> Draft:
    if isinstance(source, Score):
        return Draft(source, None)
    path = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    data = as_bytes(source) if path is None else read_bytes(path)
    with advising_export(data, path or ""):
        # The usual case is read once, with its tree. The readers recognise all others.
        document = open_document(data) if b"<score-partwise" in data[:_OPENING] and not is_archive(data) else None
        score = document.score if document else parse_score(data)
    score.path, score.format = path, "musicxml" if document else score.format
    draft = Draft(score, data if score.format == "musicxml" else None)
    if document:
        draft.document = document
    return draft
