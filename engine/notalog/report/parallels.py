"""A suspicion's bar beside the passages that speak for it."""

from collections.abc import Sequence

from notalog.check import Finding
from notalog.check.finding import Evidence
from notalog.errors import NotalogError
from notalog.report.excerpts import Excerpt, engrave_excerpts, excerpt_of, not_engraved
from notalog.report.svg import Glyphs, cleaned, markup
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.score.places import bar_index
from notalog.writers.xml import xml_id

_FURTHEST = 3


def parallels(score: Score, findings: Sequence[Finding], glyphs: Glyphs) -> dict[int, list[tuple[str, str]]]:
    """By the index of a finding, a caption and a drawing for its own place and then for its evidence."""
    table = shipped_table("report", "page.toml")["parallels"]
    argued = [(index, each) for index, each in enumerate(findings) if each.evidence][: table["findings"]]
    sides, excerpts = [], []
    for index, finding in argued:
        own = Evidence(finding.place, finding.ids)
        reach = int(_notes_in_bar(score, own) < table["sparse-bar"])
        for side in (own, *finding.evidence[: table["passages"]]):
            sides.append((index, side))
            excerpts.append(_excerpt(score, side, reach))
    found: dict[int, list[tuple[str, str]]] = {}
    for (index, side), engraving in zip(sides, engrave_excerpts(excerpts, table["verovio"]), strict=True):
        classes = dict.fromkeys(map(xml_id, side.ids), "marked")
        drawing = (
            not_engraved(engraving.cause)
            if isinstance(engraving, NotalogError)
            else "".join(markup(cleaned(page, glyphs, classes)) for page in engraving.pages)
        )
        found.setdefault(index, []).append((str(side.place), drawing))
    return found


def _bar(score: Score, side: Evidence) -> int:
    return bar_index(score.part(side.place.part), int(side.place.onset * score.resolution))


def _notes_in_bar(score: Score, side: Evidence) -> int:
    part = score.part(side.place.part)
    bar = part.bars[_bar(score, side)]
    return len({note.onset for note in part.notes if bar.start <= note.onset < bar.end})


def _excerpt(score: Score, side: Evidence, reach: int) -> Excerpt:
    """An excerpt loses the ties and slurs that leave it, so it reaches out to those of the notes concerned."""
    part, index, ids = score.part(side.place.part), _bar(score, side), set(side.ids)
    linked = {
        end for link in part.links if link.start in ids or link.end in ids for end in (link.start, link.end)
    } | ids
    indexes = [index - reach, index + reach, *(bar_index(part, note.onset) for note in part.notes if note.id in linked)]
    near = [each for each in indexes if abs(each - index) <= _FURTHEST]
    bars = part.bars[max(0, min(near)) : max(near) + 1]
    return excerpt_of(score, bars[0].start, bars[-1].end, [part.id], named=False)
