"""Hits engraved on one page that needs no other file."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.engraver import engrave_all
from notalog.errors import NotalogError
from notalog.form import Form, form_of
from notalog.load import read_score
from notalog.score import Score
from notalog.score.excerpt import excerpt
from notalog.search.hits import Hit
from notalog.search.updating import digest_of
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes

MOST_ENGRAVED = 50

_MOST_SPANS = 4
_MARKED = "#C2185B"
_ENGRAVING = {
    "scale": 40,
    "pageWidth": 2300,
    "spacingLinear": 0.35,
    "lyricSize": 4,
    "lyricWordSpace": 3,
    "adjustPageHeight": True,
    "adjustPageWidth": True,
    "header": "none",
    "footer": "none",
    "pageMarginTop": 20,
    "pageMarginBottom": 20,
}
_STYLE = """
body { font: 16px/1.45 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
body { color: #1c1c1c; background: #fff; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; } h2 { font-size: 1rem; margin: 0; }
li { border-top: 1px solid #ddd; padding: .7rem 0; } p { margin: .1rem 0; color: #555; }
img { display: block; max-width: 100%; }
"""


def hits_page(hits: Sequence[Hit], heading: str = "Search") -> str:
    """An HTML page that lists the hits, the first 50 with their bars engraved and their notes coloured."""
    pictures = _pictures(hits[:MOST_ENGRAVED])
    summary = f"{len(hits):,} hit{'' if len(hits) == 1 else 's'}"
    summary += f"; the first {MOST_ENGRAVED} are engraved." if len(hits) > MOST_ENGRAVED else "."
    items = "".join(_item(hit, pictures.get(index, "")) for index, hit in enumerate(hits))
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_text(heading)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{_text(heading)}</h1><p>{summary}</p>\n<ol>\n{items}</ol></body></html>\n"
    )


def _item(hit: Hit, picture: str) -> str:
    notes = [
        hit.path,
        *([f"distance {hit.distance:g}"] if hit.distance else []),
        *(["mirrored"] if hit.mirrored else []),
    ]
    heading = f"{hit.title}: {hit.where}" if hit.title else hit.where
    return f"<li><h2>{_text(heading)}</h2><p>{_text(' · '.join(notes))}</p>{picture}</li>\n"


def _pictures(hits: Sequence[Hit]) -> dict[int, str]:
    """By the number of the hit, its engraving or the reason why it has none."""
    by_file: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, hit in enumerate(hits):
        by_file[hit.path, hit.digest].append(index)
    pictures: dict[int, str] = {}
    documents: list[tuple[int, bytes]] = []
    for (path, digest), indexes in by_file.items():
        if digest_of(path) == digest:
            score = read_score(path)
            form = form_of(FactBase(score))
            documents += [(index, each) for index in indexes for each in _documents(score, form, hits[index])]
        else:
            pictures.update(
                dict.fromkeys(indexes, "<p>Not engraved: the file has changed or gone since it was indexed.</p>")
            )
    for number, picture in _engraved({number: each for number, (_, each) in enumerate(documents)}).items():
        index = documents[number][0]
        pictures[index] = pictures.get(index, "") + picture
    return pictures


def _engraved(documents: dict[int, bytes]) -> dict[int, str]:
    try:
        engravings = engrave_all(list(documents.values()), _ENGRAVING)
    except NotalogError as error:
        if len(documents) == 1:
            return dict.fromkeys(documents, f"<p>Not engraved: {_text(str(error))}</p>")
        return {index: _engraved({index: document})[index] for index, document in documents.items()}
    # As images, the engravings cannot clash in their ids, and no text of a score becomes markup of the page.
    image = '<img alt="The bars of this hit" src="data:image/svg+xml;base64,{}">'
    return {
        index: "".join(image.format(b64encode(page.encode()).decode()) for page in engraving.pages)
        for index, engraving in zip(documents, engravings, strict=True)
    }


def _documents(score: Score, form: Form, hit: Hit) -> Iterator[bytes]:
    """One for each run of bars: a hit across a leap has several."""
    for start, end in _spans(score, form, hit):
        bars = excerpt(score, start, max(end, start + 1), [hit.part])
        for part in bars.parts:
            part.notes = [replace(note, colour=_MARKED if note.id in hit.ids else None) for note in part.notes]
        yield to_bytes(write_musicxml(replace(bars, tempos=[])))


def _spans(score: Score, form: Form, hit: Hit) -> list[tuple[int, int]]:
    notes = {note.id: note for part in score.parts if part.id == hit.part for note in part.notes}
    heads = [notes[each] for each in hit.ids if each in notes]
    leaps = [(one.end, other.start) for one, other in form.successions()]
    times = [int(hit.onset * score.resolution)]
    for one, other in pairwise(heads):
        if other.onset <= one.onset or any(one.end <= left < landing <= other.onset for left, landing in leaps):
            times += one.end, other.onset
    times.append(int(hit.end * score.resolution))
    return list(zip(times[::2], times[1::2], strict=True))[:_MOST_SPANS]


def _text(text: str) -> str:
    return escape("".join(char if char.isprintable() else " " for char in text))
