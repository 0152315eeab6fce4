"""A few bars or parts of a score, as a score of their own."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar, cast

from notalog.score.model import Clef, Key, Mark, Metre, Part, Score, Tempo, Transposition, Wedge

Change = TypeVar("Change", bound=Clef | Key | Metre | Tempo | Transposition)
Line = TypeVar("Line", Mark, Wedge)


def excerpt(score: Score, start: int = 0, end: int | None = None, parts: Collection[str] | None = None) -> Score:
    """The whole bars that ticks `start` to `end` touch, in the parts with these ids.

    Ids, bar labels and times stay as they are, so results about the whole score still apply. Clefs, keys and metres
    in force are restated, hairpins are trimmed, and ties and slurs that leave the excerpt are left out.
    """
    end = score.end + 1 if end is None else end
    chosen = [_of_part(part, start, end) for part in score.parts if parts is None or part.id in parts]
    first = min((part.bars[0].start for part in chosen if part.bars), default=start)
    return replace(score, parts=chosen, tempos=_in_force(score.tempos, first, end))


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
        metres=_in_force(part.metres, start, end),
        clefs=_in_force(part.clefs, start, end),
        keys=_in_force(part.keys, start, end),
        transpositions=_in_force(part.transpositions, start, end),
        guesses=[guess for guess in part.guesses if start <= guess.onset < before],
    )


def _trimmed(lines: Sequence[Line], start: int, end: int, before: int) -> list[Line]:
    return [
        replace(line, onset=max(line.onset, start), end=None if line.end is None else min(line.end, end))
        for line in lines
        if line.onset < before and (line.onset >= start or (line.end or 0) > start)
    ]


def _in_force(changes: Sequence[Change], start: int, end: int) -> list[Change]:
    latest: dict[int, Change] = {}
    for change in changes:
        if change.onset <= start:
            staff = getattr(change, "staff", 0)
            latest = {**(latest if staff else {}), staff: cast(Change, change._replace(onset=start))}
    return [*latest.values(), *(change for change in changes if start < change.onset < end)]
