"""Hits engraved on one page that needs no other file."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.form import Form, form_of
from notalog.load import read_score
from notalog.report.excerpts import MOST_ENGRAVED, Excerpt, excerpt_of, images, list_page, not_engraved
from notalog.score import Score
from notalog.search.hits import Hit
from notalog.search.updating import digest_of

_MOST_SPANS = 4


def hits_page(hits: Sequence[Hit], heading: str = "Search") -> str:
    """An HTML page that lists the hits, the first 50 with their bars engraved and their notes coloured."""
    pictures = _pictures(hits[:MOST_ENGRAVED])
    summary = f"{len(hits):,} hit{'' if len(hits) == 1 else 's'}"
    summary += f"; the first {MOST_ENGRAVED} are engraved." if len(hits) > MOST_ENGRAVED else "."
    return list_page(heading, [summary], (_entry(hit, pictures[index]) for index, hit in enumerate(hits)))


def _entry(hit: Hit, picture: str) -> tuple[str, str, str]:
    notes = [
        hit.path,
        *([f"distance {hit.distance:g}"] if hit.distance else []),
        *(["mirrored"] if hit.mirrored else []),
    ]
    return f"{hit.title}: {hit.where}" if hit.title else hit.where, " · ".join(notes), picture


def _pictures(hits: Sequence[Hit]) -> dict[int, str]:
    """By the number of the hit, its engraving or the reason why it has none."""
    by_file: dict[tuple[str, str], list[int]] = defaultdict(list)
    for index, hit in enumerate(hits):
        by_file[hit.path, hit.digest].append(index)
    pictures: dict[int, str] = defaultdict(str)
    excerpts: list[tuple[int, Excerpt]] = []
    for (path, digest), indexes in by_file.items():
        if digest_of(path) != digest:
            pictures |= dict.fromkeys(indexes, not_engraved("the file has changed or gone since it was indexed."))
            continue
        score = read_score(path)
        form = form_of(FactBase(score))
        for index in indexes:
            hit = hits[index]
            excerpts += [(index, excerpt_of(score, *span, [hit.part], hit.ids)) for span in _spans(score, form, hit)]
    for (index, _), picture in zip(excerpts, images([each for _, each in excerpts]), strict=True):
        pictures[index] += picture
    return pictures


def _spans(score: Score, form: Form, hit: Hit) -> list[tuple[int, int]]:
    """One for each run of bars: a hit across a leap has several."""
    notes = {note.id: note for part in score.parts if part.id == hit.part for note in part.notes}
    heads = [notes[each] for each in hit.ids if each in notes]
    leaps = [(one.end, other.start) for one, other in form.successions()]
    times = [int(hit.onset * score.resolution)]
    for one, other in pairwise(heads):
        if other.onset <= one.onset or any(one.end <= left < landing <= other.onset for left, landing in leaps):
            times += one.end, other.onset
    times.append(int(hit.end * score.resolution))
    return list(zip(times[::2], times[1::2], strict=True))[:_MOST_SPANS]
