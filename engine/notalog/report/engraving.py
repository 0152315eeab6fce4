"""Having Verovio engrave the score, one system to a page, with our ids on the notes and marks."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from notalog.engraver import Engraving, engrave, times_of
from notalog.errors import NotalogError
from notalog.readers.xml import Element
from notalog.report.documents import events_of, for_verovio, own_musicxml, with_short_bars
from notalog.report.excerpts import Excerpt, engrave_excerpts
from notalog.report.geometry import System, measured, unengraved
from notalog.report.svg import Glyphs, cleaned
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import xml_id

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
        self.score, self.glyphs = with_short_bars(score), Glyphs()
        self.notices: list[str] = []
        self.warnings: list[str] = []
        self.failure: str | None = None
        self._is_whole = self.score is score
        self._classes = {xml_id(name): kind for name, kind in classes.items()}

    @cached_property
    def _own(self) -> Element | None:
        return own_musicxml(self.score) if self._is_whole else None

    @property
    def source(self) -> Score | str:
        """The file, if it is MusicXML that holds just this score."""
        return self.score.path if self._own is not None and self.score.path else self.score

    @cached_property
    def options(self) -> dict[str, object]:
        return {**_options(_is_large(self.score)), "times": times_of(self.score, xml_id)}

    def written(self, progress: Progress) -> View:
        """From the file's own MusicXML, else from ours, else as empty bars."""
        causes = []
        for root in self._trees():
            try:
                data, _ = for_verovio(self.score, root)
                pages = engrave(data, self.options, lambda done, of: progress("engraving", done, of))
                view = self.view(AS_WRITTEN, "The notation of the file.", pages)
            except NotalogError as error:
                causes.append(error.cause)
                continue
            if causes:
                self.notices.append(f"{causes[0]}. The music is engraved from what notalog read of the file instead.")
            return view
        return View(AS_WRITTEN, "", self._instead(self.score, causes[-1]))

    def places(self, excerpts: Sequence[Excerpt]) -> View:
        """Only these, which follow each other in time."""
        systems, engravings = [], dict[int, Engraving | NotalogError]()
        for large in (False, True):
            own = {index: each for index, each in enumerate(excerpts) if _is_large(each.score) == large}
            engravings.update(zip(own, engrave_excerpts(list(own.values()), _options(large)), strict=True))
        for (score, _), (_, engraving) in zip(excerpts, sorted(engravings.items()), strict=True):
            try:
                if isinstance(engraving, NotalogError):
                    raise engraving
                systems += self._systems(score, AS_WRITTEN, engraving)
            except NotalogError as error:
                systems += self._instead(score, error.cause)
        return View(AS_WRITTEN, "The notation of the file.", systems)

    def view(self, name: str, summary: str, engraving: Engraving) -> View:
        return View(name, summary, self._systems(self.score, name, engraving))

    def _systems(self, score: Score, name: str, engraving: Engraving) -> list[System]:
        classes = {xml_id(each.id): "" for part in score.parts for each in events_of(part)} | self._classes
        systems = measured((cleaned(page, self.glyphs, classes) for page in engraving.pages), score)
        if not systems:
            raise NotalogError(f"Verovio cannot engrave this score: {['it drew no bars', *engraving.warnings][-1]}")
        self.warnings += engraving.warnings
        drawn = {name for system in systems for name in re.findall(r' data-id="([^"]*)"', system.drawing)}
        if lost := sum(note.visible and xml_id(note.id) not in drawn for part in score.parts for note in part.notes):
            self.notices.append(f"Verovio left {lost:,} of the notes out of the view '{name}'.")
        return systems

    def _instead(self, score: Score, cause: str) -> list[System]:
        self.failure = f"{cause}. Empty bars stand in for the music."
        self.notices.append(self.failure)
        return unengraved(score)

    def _trees(self) -> Iterator[Element]:
        if self._own is not None:
            yield self._own
        yield write_musicxml(self.score)


def _is_large(score: Score) -> bool:
    return sum(part.staves for part in score.parts) > int(shipped_table("report", "page.toml")["large"]["staves"])


def _options(large: bool) -> dict[str, object]:
    table = shipped_table("report", "page.toml")
    return {**table["verovio"], **(table["large"]["verovio"] if large else {})}
