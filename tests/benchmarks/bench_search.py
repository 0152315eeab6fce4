"""Search over a million notes of the music21 corpus.

The index takes minutes to build, so it is kept in the temporary folder and only brought up to date.
"""

import random
import sqlite3
import tempfile
import time
from bisect import bisect_right
from contextlib import closing
from fractions import Fraction
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path
from statistics import median

from benchmarks.measure import Row
from notalog.corpus import RunOptions, find_scores
from notalog.search import search, update_index
from notalog.search.hits import StoredLines
from notalog.search.projections import NOTHING, values
from notalog.search.store import INDEX_VERSION
from search.tunes import name_of, spoiled, typed

MUSIC21 = Path(find_spec("music21").origin).parent / "corpus"
FOLDERS = ("bach", "beethoven", "haydn", "monteverdi", "mozart", "palestrina", "trecento")
KEPT = Path(tempfile.gettempdir()) / f"notalog-bench-search-{INDEX_VERSION}.db"
TRIALS = 40


def rows():
    index = update_index([MUSIC21 / folder for folder in FOLDERS], KEPT, options=RunOptions(cache=False))
    size = f"{index.notes:,} notes in {index.files:,} files, {KEPT.stat().st_size / 2**20:.0f} MB"
    yield Row("Index of the music21 corpus", size, "a million notes", index.notes >= 10**6)
    yield from _exact_rows(index.notes)
    yield from approximate_rows(KEPT, TRIALS)


def cpu_seconds(function, *arguments, **options):
    start = time.process_time()
    result = function(*arguments, **options)
    return time.process_time() - start, result


def fragments(db, count, size, seed):
    """Runs of notes drawn evenly from all the index's lines: the passage as a hit, and its (midi, length) pairs."""
    chance = random.Random(seed)
    with closing(sqlite3.connect(db)) as connection:
        connection.row_factory = sqlite3.Row
        lines = StoredLines(connection)
        texts = connection.execute("SELECT id, exact FROM projections WHERE length(exact) >= ?", (size,)).fetchall()
        texts = [(line, text) for line, text in texts if NOTHING not in text]
        totals = list(accumulate(len(text) - size + 1 for _, text in texts))
        for _ in range(count):
            line, text = texts[bisect_right(totals, chance.randrange(totals[-1]))]
            at = chance.randrange(len(text) - size + 1)
            pitches = [round(cents / 100) for cents in values(text[at : at + size])]
            lengths = [Fraction(each).limit_denominator(2000) for each in lines[line]["lengths"][at : at + size]]
            yield lines[line].of_notes(at, at + size - 1).hit(), list(zip(pitches, lengths, strict=True))


def _exact_rows(notes):
    queries = [" ".join(name_of(midi) for midi, _ in each) for _, each in fragments(KEPT, 30, 8, 1)]
    typical = {}
    for mode in ("exact", "chromatic"):
        times = [cpu_seconds(search, query, KEPT, mode)[0] for query in queries]
        typical[mode] = median(times)
        measured = f"median {1000 * typical[mode]:.0f} ms, slowest of 30 {1000 * max(times):.0f} ms"
        yield Row(f"Search for 8 notes, {mode}", measured, "median under 50 ms", typical[mode] < 0.05)
    seconds, hits = cpu_seconds(search, "C4 D4 E4", KEPT, "exact")
    yield Row("Search for `C4 D4 E4`, exact", f"{1000 * seconds:.0f} ms for {len(hits):,} hits")
    parse, scan = (notes * each / typical["exact"] for each in _music21_seconds_a_note())
    measured = f"{scan:,.0f} times as long on parsed scores, {parse + scan:,.0f} times with the parsing"
    yield Row("The same scan in music21, scaled up from 20 files", measured)


def _music21_seconds_a_note():
    import music21

    def scan(scores):
        lines = [[each.pitches[-1].midi for each in part.flatten().notes] for score in scores for part in score.parts]
        wanted = [60, 62, 64, 65, 67, 65, 64, 62]
        return sum(map(len, lines)), [at for line in lines for at in range(len(line)) if line[at : at + 8] == wanted]

    files = random.Random(1).sample(find_scores([MUSIC21 / folder for folder in ("bach", "palestrina")]), 20)
    parsing, scores = cpu_seconds(lambda: [music21.converter.parse(path, forceSource=True) for path in files])
    scanning, (notes, _) = cpu_seconds(scan, scores)
    return parsing / notes, scanning / notes


def approximate_rows(db, trials):
    for timed, transposed in ((True, True), (False, True), (False, False)):
        chance, times, found, copies = random.Random(3), [], 0, 0
        for trial, (source, notes) in enumerate(fragments(db, trials, 12, 2)):
            query = typed(spoiled(chance, notes, 1 + (trial % 5 == 0), transposed), timed)  # 1.2 edits in 12 notes.
            seconds, hits = cpu_seconds(search, query, db, "approximate", limit=5)
            times.append(seconds)
            if any(_overlap(hit, source) for hit in hits):
                found += 1
            else:
                copies += len(search(typed(notes, False), db, "chromatic", limit=6)) > 5
        kind = "with durations" if timed else "pitches only" if transposed else "pitches only, in their own key"
        measured = f"median {median(times):.2f} s, slowest of {trials} {max(times):.2f} s"
        yield Row(f"Approximate search for 12 notes, {kind}", measured, "under 1 s", max(times) < 1)
        measured = f"{found} of {trials}; {copies} of the misses have intervals that occur more than five times"
        yield Row("Its source is among the first five", measured, "90%", found >= 0.9 * trials)


def _overlap(hit, source):
    return hit.path == source.path and 2 * len({*hit.ids} & {*source.ids}) > len(source.ids)
