"""Ranking the candidates by distance, each in the key and at the speed that suit it best."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import inf

from notalog.search.candidates import Outlines
from notalog.search.distance import Alignment, Tune, align, in_other_key
from notalog.search.hits import Match, StoredLines
from notalog.search.projections import NOTHING, outline, pitch_outline, ratios, steps, symbols, values
from notalog.search.queries import Query

# How many notes of candidates are aligned in all, which bounds the time that a search takes.
_NOTES_ALIGNED = 9000
_CANDIDATES_FOR_EACH_HIT = 4
_MOST_EDITS = 16


def nearest(lines: StoredLines, queries: list[Query], limit: int) -> list[Match]:
    """The best matches of a query or of its mirror image, with no passage twice."""
    outlines = Outlines(lines.db)
    ranked = [
        (match.distance, moved, match.order, match._replace(mirrored=bool(index)))
        for index, query in enumerate(queries)
        for moved, match in _aligned(lines, query, _candidates(lines, outlines, query, limit))
    ]
    taken: set[tuple[str, str]] = set()
    turns: Counter[object] = Counter()
    kept = []
    for distance, moved, _, match in sorted(ranked, key=lambda entry: entry[:3]):
        heads = {(match.line.path, head) for head in match.ids}
        if 2 * len(heads & taken) <= len(heads):
            taken |= heads
            # Among equals the pieces take turns, so that one which repeats itself does not crowd out the others.
            piece = distance, moved, match.line.path, match.line.row["movement"]
            turns[piece] += 1
            kept.append((distance, moved, turns[piece], match))
    return [entry[-1] for entry in sorted(kept, key=lambda entry: entry[:3])]


def _candidates(lines: StoredLines, outlines: Outlines, query: Query, limit: int) -> dict[tuple[int, int], int]:
    count = len(query.cents)
    wanted = max(_NOTES_ALIGNED // max(8, count), _CANDIDATES_FOR_EACH_HIT * limit)
    most_edits = min(_MOST_EDITS, (count + 1) // 3)
    intervals = {"steps": outline(steps(query.cents)[1:])}
    # A common run of intervals has too many places to align. Asking for the key or rhythm as well picks out the best.
    sieves = [(intervals | {"pitches": pitch_outline(symbols(query.cents[1:]))}, wanted // 4)]
    if query.lengths:
        sieves.append((intervals | {"ratios": outline(ratios(query.lengths)[1:])}, wanted // 3))
    sieves.append((intervals, wanted - sum(share for _, share in sieves)))
    found: dict[tuple[int, int], int] = {}
    for sieve, share in sieves:
        for edits, line, end in islice(_first_passes(lines, outlines.near(sieve, most_edits), count), share):
            found.setdefault((line, end), edits)
    return found


def _first_passes(
    lines: StoredLines, places: Iterator[tuple[int, int, int]], count: int
) -> Iterator[tuple[int, int, int]]:
    """A repeat brings the same notes again, which are no further candidate."""
    seen = set()
    for edits, line, end in places:
        onsets = lines[line]["onsets"]
        if (key := (line, onsets[max(0, end + 1 - count)], onsets[end])) not in seen:
            seen.add(key)
            yield edits, line, end


def _aligned(
    lines: StoredLines, query: Query, candidates: dict[tuple[int, int], int]
) -> Iterator[tuple[tuple[bool, bool], Match]]:
    """Each match, after whether it had to be transposed and whether its note values had to be scaled."""
    count = len(query.cents)
    for (number, end), edits in candidates.items():
        line, slack = lines[number], edits and edits + 1
        low = max(0, end + 1 - count - slack)
        size = end + 1 + slack - low
        [[text]] = lines.db.execute("SELECT substr(exact, ?, ?) FROM projections WHERE id = ?", (low + 1, size, number))
        if NOTHING in text:
            continue
        window = Tune(values(text), line["lengths"][low : low + size])
        moved, (distance, first, last) = _best_fit(Tune(query.cents, query.lengths), window, end - low, slack)
        if distance < inf:
            yield moved, line.of_notes(low + first, low + last, in_other_key(distance) if moved[0] else distance)


def _best_fit(query: Tune, text: Tune, end: int, slack: int) -> tuple[tuple[bool, bool], Alignment]:
    """Transpose and scale the text by what most pairs of notes agree on, where their intervals agree."""
    count, size = len(query.cents), len(text.cents)
    shifts: Counter[int] = Counter()
    scales: Counter[tuple[int, float]] = Counter()
    for offset in range(end + 1 - count - slack, end + 2 - count + slack):
        before = None
        for i in range(max(0, -offset), min(count, size - offset)):
            shift = text.cents[i + offset] - query.cents[i]
            if shift == before or count == 1:
                shifts[shift] += 1
                if query.lengths:
                    scales[shift, float(f"{query.lengths[i] / text.lengths[i + offset]:.6g}")] += 1
            before = shift
    shift = max(shifts, key=lambda each: (shifts[each], not each), default=0)
    in_key = (key for key in scales if key[0] == shift)
    _, scale = max(in_key, key=lambda key: (scales[key], key[1] == 1), default=(0, 1))
    fitted = Tune([cents - shift for cents in text.cents], [length * scale for length in text.lengths])
    return (shift != 0, scale != 1), align(query, fitted, end, slack)
