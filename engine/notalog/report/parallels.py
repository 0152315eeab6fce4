"""A suspicion's bar beside the passages that speak for it."""

from collections.abc import Sequence

from notalog.check import Finding
from notalog.check.finding import Evidence
from notalog.errors import NotalogError
from notalog.report.documents import with_short_bars
from notalog.report.excerpts import engrave_excerpts, excerpt_of, not_engraved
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
    score, sides, excerpts = with_short_bars(score) if argued else score, [], []
    for index, finding in argued:
        pair = Evidence(finding.place, finding.ids), *finding.evidence[: table["passages"]]
        # The same bars before and after on every side, so that they can be read against each other.
        reach = [each for side in pair for each in _linked_bars(score, side)]
        reach += [-1, 1] if _notes_in_bar(score, pair[0]) < table["sparse-bar"] else [0]
        for side in pair:
            part, bar = score.part(side.place.part), _bar(score, side)
            bars = part.bars[max(0, bar + min(0, *reach)) : bar + max(0, *reach) + 1]
            sides.append((index, side))
            excerpts.append(excerpt_of(score, bars[0].start, bars[-1].end, [part.id], named=False))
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


def _linked_bars(score: Score, side: Evidence) -> list[int]:
    """How many bars away the notes concerned are tied or slurred to. An excerpt loses the links that leave it."""
    part, index, ids = score.part(side.place.part), _bar(score, side), set(side.ids)
    ends = {end for link in part.links if link.start in ids or link.end in ids for end in (link.start, link.end)}
    away = (bar_index(part, note.onset) - index for note in part.notes if note.id in ends or note.id in ids)
    return [each for each in away if abs(each) <= _FURTHEST]
