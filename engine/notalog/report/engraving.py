"""Having Verovio engrave the score, one system to a page, with our ids on the notes and marks."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from notalog.engraver import Engraving, engrave
from notalog.errors import NotalogError
from notalog.files import read_bytes
from notalog.readers import opening
from notalog.readers.musicxml import Document, open_document
from notalog.readers.xml import Element, is_archive
from notalog.report.geometry import System, measured, unengraved
from notalog.report.svg import Glyphs, cleaned
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes, xml_id

Progress = Callable[[str, int, int], None]
"""Hears of the step in hand, how many of its pieces are done, and how many there are."""

AS_WRITTEN = "as written"


class View(NamedTuple):
    """The score in one notation."""

    name: str
    summary: str
    systems: list[System]


class Engraver:
    """Makes the views of one score. They share `glyphs`; `notices` says what is amiss with them."""

    def __init__(self, score: Score, classes: Mapping[str, str]) -> None:
        """`classes` gives, by id, the CSS class of every note and of whatever else the page has to find again."""
        self.score, self.glyphs = score, Glyphs()
        self.notices: list[str] = []
        self.warnings: list[str] = []
        self.failure: str | None = None
        self._classes = {xml_id(rest.id): "" for part in score.parts for rest in part.rests}
        self._classes |= {xml_id(note.id): "" for part in score.parts for note in part.notes}
        self._classes |= {xml_id(name): kind for name, kind in classes.items()}
        self._document = _own_document(score)

    @property
    def source(self) -> Score | str:
        """The file, if it is MusicXML that holds just this score."""
        return self.score.path if self._document and self.score.path else self.score

    @property
    def options(self) -> dict[str, object]:
        table = shipped_table("report", "page.toml")
        large = sum(part.staves for part in self.score.parts) > table["large"]["staves"]
        return {**table["verovio"], **(table["large"]["verovio"] if large else {})}

    def written(self, progress: Progress) -> View:
        """From the file's own MusicXML, else from ours, else as empty bars."""
        causes = []
        for root in self._trees():
            try:
                pages = engrave(to_bytes(root), self.options, lambda done, of: progress("engraving", done, of))
                view = self.view(AS_WRITTEN, "The notation of the file.", pages)
            except NotalogError as error:
                causes.append(error.cause)
                continue
            if causes:
                self.notices.append(f"{causes[0]}. The music is engraved from what notalog read of the file instead.")
            return view
        self.failure = f"{causes[-1]}. Empty bars stand in for the music."
        self.notices.append(self.failure)
        return View(AS_WRITTEN, "", unengraved(self.score))

    def view(self, name: str, summary: str, engraving: Engraving) -> View:
        systems = measured((cleaned(page, self.glyphs, self._classes) for page in engraving.pages), self.score)
        if not systems:
            raise NotalogError(f"Verovio cannot engrave this score: {['it drew no bars', *engraving.warnings][-1]}")
        self.warnings += engraving.warnings
        if lost := self._lost(systems):
            self.notices.append(f"Verovio left {lost:,} of the notes out of the view '{name}'.")
        return View(name, summary, systems)

    def _lost(self, systems: Sequence[System]) -> int:
        drawn = {name for system in systems for name in re.findall(r' data-id="([^"]*)"', system.drawing)}
        return sum(note.visible and xml_id(note.id) not in drawn for part in self.score.parts for note in part.notes)

    def _trees(self) -> Iterator[Element]:
        if self._document:
            yield _with_our_ids(self._document)
        yield write_musicxml(self.score)


def _own_document(score: Score) -> Document | None:
    if not score.path or score.path == "-" or not Path(score.path).is_file():
        return None
    try:
        data = read_bytes(score.path)
        document = open_document(data) if is_archive(data) or "<score-partwise" in opening(data) else None
    except NotalogError:  # An archive of another format, or a file that has changed since it was read.
        return None
    return document if document and document.root.tag == "score-partwise" and document.score == score else None


def _with_our_ids(document: Document) -> Element:
    for name, element in document.elements.items():
        parent = element.getparent()
        owner = parent if parent is not None and parent.tag == "dynamics" else element
        owner.set("id", xml_id(name))
    # Every bar needs its own room, for its findings and its stretch of the curve.
    for style in document.root.findall("part/measure/attributes/measure-style[multiple-rest]"):
        style.clear()
    return document.root
