"""What the index keeps of a score, as plain data that a worker process can return."""

from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise
from typing import Any

from notalog.rhythm.figures import Grid, figures_of, grid_of
from notalog.score import Lyric, Note, Score, place_of
from notalog.score.places import bar_index, metre_at
from notalog.search.lines import Line, Tone, lines_of
from notalog.search.projections import figure_symbol, outline, ratios, steps, symbols, words_in
from notalog.search.store import HEAD_BREAK, NOTE_BREAK

Record = dict[str, Any]
"""One line, by the names of the index's columns."""

# Trees follow the bars of the page, and all other modes the order of play.
_UNHEARD: Record = {
    **dict.fromkeys(("exact", "chromatic", "diatonic", "rhythm", "steps", "ratios", "lyrics"), ""),
    **dict.fromkeys(("lengths", "gaps", "word_starts", "word_ends"), ()),
}


def records_of(score: Score) -> list[Record]:
    grids = {part.id: grid_of(score, part, 0) for part in score.parts}
    numbers = {part.id: number for number, part in enumerate(score.parts)}
    starts = [movement.onset for movement in score.movements]
    records = []
    for line in lines_of(score):
        part, first = line.part, line.tones[0].heads[0]
        movement = score.movements[max(0, bisect_right(starts, first.onset) - 1)] if starts else None
        about = {
            "part": part.id,
            "part_name": part.label,
            "part_number": numbers[part.id],
            "voice": line.voice,
            "movement": movement.number if movement else 1,
            "title": (movement and movement.title) or score.title,
            "resolution": score.resolution,
        }
        record = about | _notes(line.tones, score.resolution) | _bars(score, line, grids[part.id]) | _words(line)
        records.append(record if line.heard else record | _UNHEARD)
    return records


def cents_of(note: Note) -> int | None:
    return None if "unpitched" in note.signs else round(100 * note.midi)


def lengths_and_gaps(tones: list[Tone], resolution: int) -> tuple[list[float], list[float]]:
    """In whole notes: how long each tone lasts, and the silence after each but the last."""
    lengths = [float((tone.end - tone.start) / resolution) for tone in tones]
    return lengths, [float(max(0, other.start - one.end) / resolution) for one, other in pairwise(tones)]


def _notes(tones: list[Tone], resolution: int) -> Record:
    heads = [tone.heads[0] for tone in tones]
    cents = [cents_of(head) for head in heads]
    heights = [None if pitch is None else head.pitch.height for head, pitch in zip(heads, cents, strict=True)]
    lengths, gaps = lengths_and_gaps(tones, resolution)
    intervals, proportions = steps(cents), ratios(lengths)
    return {
        "exact": symbols(cents),
        "chromatic": symbols(intervals),
        "diatonic": symbols(steps(heights)),
        "rhythm": symbols(proportions),
        "steps": outline(intervals).hex(),
        "ratios": outline(proportions).hex(),
        "onsets": [head.onset for head in heads],
        "ends": [tone.heads[-1].end for tone in tones],
        "lengths": lengths,
        "gaps": gaps,
        "ids": NOTE_BREAK.join([HEAD_BREAK.join([head.id for head in tone.heads]) for tone in tones]),
    }


def _bars(score: Score, line: Line, grid: Grid) -> Record:
    part = line.part
    roots, divisions = figures_of(line.items, line.tied, line.exact, grid) if line.printed else ([], [])
    last = bar_index(part, max(line.items[-1].onset, roots[-1].start if roots else 0))
    starts = [bar.start for bar in part.bars[bar_index(part, line.items[0].onset) : last + 1]] or [0]
    places = [place_of(score, part, start) for start in starts]
    counting = (
        (start, metre_at(part, start).unit, place.beat.numerator, place.beat.denominator)
        for start, place in zip(starts, places, strict=True)
    )
    return {
        "bars": [number for row in counting for number in row],
        "labels": NOTE_BREAK.join(place.bar.replace(NOTE_BREAK, " ") for place in places),
        # The bars come first and in order, so that a pattern of several is a substring too.
        "tree": "".join([figure_symbol(figure.word) for figure in roots + divisions]),
        "roots": len(roots),
        "figures": [time for figure in roots + divisions for time in (figure.start, figure.end)],
    }


def _words(line: Line) -> Record:
    """The letters of each verse without spaces, and the offsets at which words start and end, each with its tone."""
    verses: dict[str, list[tuple[int, Lyric]]] = defaultdict(list)
    for index, tone in enumerate(line.tones):
        for lyric in tone.lyrics:
            verses[lyric.verse].append((index, lyric))
    pieces, offset = [], 0
    starts: list[int] = []
    ends: list[int] = []
    for syllables in verses.values():
        for index, lyric in syllables:
            words = words_in(lyric.text)
            for place, word in enumerate(words, 1):
                if place > 1 or lyric.syllabic not in ("middle", "end") or not starts or ends[-2:-1] == [offset]:
                    starts += offset, index
                pieces.append(word)
                offset += len(word)
                if place < len(words) or lyric.syllabic not in ("begin", "middle"):
                    ends += offset, index
        pieces.append("\n")
        offset += 1
    return {"lyrics": "".join(pieces), "word_starts": starts, "word_ends": ends}
