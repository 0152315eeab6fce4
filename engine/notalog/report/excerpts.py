"""A few bars with some notes marked, as the pages of `report`, `search`, `query` and `compare` show them."""

from base64 import b64encode
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from notalog.engraver import Engraving, engrave_each
from notalog.errors import NotalogError
from notalog.files import as_markup
from notalog.readers.xml import Element
from notalog.report.assets import asset
from notalog.report.documents import for_verovio, with_short_bars
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.score.excerpt import excerpt
from notalog.writers.musicxml import write_musicxml

MOST_ENGRAVED = 50
"""How many entries of a list get a picture."""

_MARKED = "#C2185B"


class Excerpt(NamedTuple):
    score: Score
    musicxml: Element
    """What is engraved. A caller may add to it."""


def excerpt_of(
    score: Score,
    start: int,
    end: int,
    parts: Collection[str],
    coloured: Collection[str] = (),
    *,
    named: bool = True,
) -> Excerpt:
    """The bars that these ticks touch. Only the notes with the `coloured` ids have a colour."""
    cut = replace(excerpt(score, start, max(end, start + 1), parts), tempos=[], path=None)
    for part in cut.parts:
        part.notes = [replace(note, colour=_MARKED if note.id in coloured else None) for note in part.notes]
        part.bars = [replace(bar, multi_rest=0, starts=None) for bar in part.bars]
        part.abbreviation = part.name = part.name if named else ""
    cut = with_short_bars(cut if named else replace(cut, groups=[]))
    return Excerpt(cut, write_musicxml(cut))


def engrave_excerpts(
    excerpts: Sequence[Excerpt], options: Mapping[str, object], progress: Callable[[int, int], None] | None = None
) -> list[Engraving | NotalogError]:
    """In one process. One that fails costs only itself."""
    documents, results = {}, dict[int, Engraving | NotalogError]()
    for index, each in enumerate(excerpts):
        try:
            documents[index] = for_verovio(*each)
        except NotalogError as error:
            results[index] = error
    results.update(zip(documents, engrave_each(list(documents.values()), options, progress), strict=True))
    return [results[index] for index in range(len(excerpts))]


def not_engraved(cause: str) -> str:
    return f"<p>Not engraved: {as_markup(cause)}</p>"


def images(excerpts: Sequence[Excerpt]) -> list[str]:
    """HTML for each. As images they cannot clash in their ids, and no text of a score becomes markup of the page."""
    image = '<img alt="The bars in question" src="data:image/svg+xml;base64,{}">'
    return [
        not_engraved(each.cause)
        if isinstance(each, NotalogError)
        else "".join(image.format(b64encode(page.encode()).decode()) for page in each.pages)
        for each in engrave_excerpts(excerpts, shipped_table("report", "page.toml")["images"])
    ]


def list_page(heading: str, remarks: Iterable[str], entries: Iterable[tuple[str, str, str]]) -> str:
    """A whole document. An entry has a heading and a line of text, and then HTML such as `images` gives."""
    items = "".join(
        f"<li><h2>{as_markup(title)}</h2><p>{as_markup(text)}</p>{markup}</li>\n" for title, text, markup in entries
    )
    return plain_page(heading, remarks, f"<ol>\n{items}</ol>")


def plain_page(heading: str, remarks: Iterable[str], body: str) -> str:
    """The `heading` and `remarks` are text, the `body` is HTML."""
    paragraphs = "".join(f"<p>{as_markup(text)}</p>" for text in remarks)
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{as_markup(heading)}</title><style>{asset('list.css')}</style></head>\n<body>"
        f"<h1>{as_markup(heading)}</h1>{paragraphs}\n{body}</body></html>\n"
    )
