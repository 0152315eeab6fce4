"""A few bars or parts of a score, as a score of their own."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from notalog.score.model import CHANGES, Mark, Part, Score, Wedge

Line = TypeVar("Line", Mark, Wedge)


def excerpt(score: Score, start: int = 0, end: int | None = None, parts: Collection[str] | None = None) -> Score:
    """The whole bars that ticks `start` to `end` touch, in the parts with these ids.

    Ids, bar labels and times stay as they are, so results about the whole score still apply. Clefs, keys and metres
    in force are restated, hairpins are trimmed, and ties and slurs that leave the excerpt are left out.
    """
    end = score.end + 1 if end is None else end
    chosen = [_of_part(part, start, end) for part in score.parts if parts is None or part.id in parts]
    first = min((part.bars[0].start for part in chosen if part.bars), default=start)
    kept = {part.id for part in chosen}
    return replace(
        score,
        parts=chosen,
        tempos=_in_force(score.tempos, first, end),
        groups=[group for group in score.groups if {group.first, group.last} <= kept],
        sections=[section for section in score.sections if first <= section.onset and section.end <= end],
        expansion=score.expansion if first == 0 and end >= score.end else [],
    )


def excerpt_at(score: Score, spans: Mapping[str, tuple[int, int]]) -> Score:
    """The excerpt that covers these ticks, which are given by part id."""
    starts, ends = zip(*spans.values(), strict=True)
    return excerpt(score, min(starts), max(ends), spans)


def _of_part(part: Part, start: int, end: int) -> Part:
    bars = [bar for bar in part.bars if bar.end > start and bar.start < end]
    if bars:
        start, end = bars[0].start, bars[-1].end
    before = end + (end == part.end)
    notes = [note for note in part.notes if start <= note.onset < before]
    rests = [rest for rest in part.rests if start <= rest.onset < before]
    kept = {None, *(note.id for note in notes), *(rest.id for rest in rests)}
    return replace(
        part,
        bars=bars,
        notes=notes,
        rests=rests,
        links=[link for link in part.links if link.start in kept and link.end in kept],
        marks=_trimmed(part.marks, start, end, before),
        wedges=_trimmed(part.wedges, start, end, before),
        guesses=[guess for guess in part.guesses if start <= guess.onset < before],
        **{name: _in_force(getattr(part, name), start, end) for name in CHANGES},
    )


def _trimmed(lines: Sequence[Line], start: int, end: int, before: int) -> list[Line]:
    return [
        replace(line, onset=max(line.onset, start), end=None if line.end is None else min(line.end, end))
        for line in lines
        if line.onset < before and (line.onset >= start or (line.end or 0) > start)
    ]


def _in_force(changes: Sequence[Any], start: int, end: int) -> Any:
    latest: dict[tuple[int, int], Any] = {}
    for change in changes:
        if change.onset <= start:
            slot = getattr(change, "staff", 0), getattr(change, "string", 0)
            latest = {**(latest if any(slot) else {}), slot: change._replace(onset=start)}
    lasting = (change for change in latest.values() if not 0 <= getattr(change, "end", -1) <= start)
    return [*lasting, *(change for change in changes if start < change.onset < end)]
