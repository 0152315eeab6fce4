"""The exact modes. The n-grams give the lines that hold a pattern, and a look at each line gives the places."""

from collections.abc import Callable, Iterator, Sequence
from math import isclose

from notalog.search.hits import Match, StoredLine, StoredLines
from notalog.search.projections import FIGURE_WIDTH, NOTHING, figure_symbol, ratios, steps, symbols
from notalog.search.queries import Query
from notalog.search.store import GRAM

# Lengths are stored with seven digits.
_TOLERANCE = 1e-5


def _exact(lines: StoredLines, query: Query) -> Iterator[Match]:
    count = len(query.cents)
    for line, first in _occurrences(lines, "exact", symbols(query.cents)):
        if not query.lengths or _in_rhythm(line, first, query, 1):
            yield line.of_notes(first, first + count - 1)


def _chromatic(lines: StoredLines, query: Query) -> Iterator[Match]:
    return _by_intervals(lines, "chromatic", query.cents, query)


def _diatonic(lines: StoredLines, query: Query) -> Iterator[Match]:
    return _by_intervals(lines, "diatonic", query.heights, query)


def _by_intervals(lines: StoredLines, column: str, pitches: Sequence[int], query: Query) -> Iterator[Match]:
    count = len(pitches)
    if count == 1:
        places = (
            (lines[line], at)
            for line, text in _texts(lines, "exact", "")
            for at, char in enumerate(text)
            if char != NOTHING
        )
    else:
        places = ((line, second - 1) for line, second in _occurrences(lines, column, symbols(steps(pitches)[1:])))
    for line, first in places:
        distance = _rhythm_distance(line["lengths"][first : first + count], query.lengths) if query.lengths else 0.0
        yield line.of_notes(first, first + count - 1, distance)


def _rhythm(lines: StoredLines, query: Query) -> Iterator[Match]:
    for line, second in _occurrences(lines, "rhythm", symbols(ratios(query.lengths)[1:])):
        if (first := second - 1) >= 0 and _in_rhythm(line, first, query, line["lengths"][first] / query.lengths[0]):
            yield line.of_notes(first, first + len(query.lengths) - 1)


def _lyrics(lines: StoredLines, query: Query) -> Iterator[Match]:
    for number, text in _texts(lines, "lyrics", query.letters):
        line = lines[number]
        starts, ends = (
            dict(zip(line[name][::2], line[name][1::2], strict=True)) for name in ("word_starts", "word_ends")
        )
        for at in _offsets(text, query.letters):
            if at in starts and at + len(query.letters) in ends:
                yield line.of_notes(starts[at], ends[at + len(query.letters)])


def _tree(lines: StoredLines, query: Query) -> Iterator[Match]:
    for line, at in _occurrences(lines, "tree", "".join(map(figure_symbol, query.bars))):
        first = at // FIGURE_WIDTH
        last = first + len(query.bars) - 1
        if first == last or last < line.row["roots"]:
            yield line.of_time(line["figures"][2 * first], line["figures"][2 * last + 1])


EXACT_MODES: dict[str, Callable[[StoredLines, Query], Iterator[Match]]] = {
    "exact": _exact,
    "chromatic": _chromatic,
    "diatonic": _diatonic,
    "rhythm": _rhythm,
    "lyrics": _lyrics,
    "tree": _tree,
}


def _occurrences(lines: StoredLines, column: str, pattern: str) -> Iterator[tuple[StoredLine, int]]:
    return ((lines[line], at) for line, text in _texts(lines, column, pattern) for at in _offsets(text, pattern))


def _texts(lines: StoredLines, column: str, pattern: str) -> Iterator[tuple[int, str]]:
    """The lines whose projection holds the pattern. One that is shorter than an n-gram needs a scan."""
    if len(pattern) < GRAM:
        return lines.db.execute(f"SELECT id, {column} FROM projections WHERE instr({column}, ?)", (pattern,))
    return lines.db.execute(f"SELECT rowid, {column} FROM grams WHERE {column} MATCH ?", (f'"{pattern}"',))


def _offsets(text: str, pattern: str) -> Iterator[int]:
    at = text.find(pattern)
    while at >= 0:
        yield at
        at = text.find(pattern, at + 1)


def _in_rhythm(line: StoredLine, first: int, query: Query, scale: float) -> bool:
    """Whether the notes from `first`, and the silences between them, are the query's times `scale`."""
    for name, wanted in (("gaps", query.gaps), ("lengths", query.lengths)):
        for found, length in zip(line[name][first : first + len(wanted)], wanted, strict=True):
            if not isclose(found, length * scale, rel_tol=_TOLERANCE):
                return False
    return True


def _rhythm_distance(one: Sequence[float], other: Sequence[float]) -> float:
    """The share of the whole length, from 0 to 1, that would have to pass from some notes to others."""
    total, other_total = sum(one), sum(other)
    return round(sum(abs(a / total - b / other_total) for a, b in zip(one, other, strict=True)) / 2, 4)
