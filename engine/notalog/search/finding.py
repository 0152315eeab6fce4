"""Searching an index."""

import sqlite3
from contextlib import closing

from notalog.errors import NotalogError, unknown
from notalog.files import StrPath
from notalog.score.table import Table
from notalog.search.approximate import nearest
from notalog.search.exact import EXACT_MODES
from notalog.search.hits import Hit, Match, StoredLines
from notalog.search.queries import Query, is_term, read_query
from notalog.search.store import connect, damaged, speaking_plainly

MODES = (*EXACT_MODES, "approximate")
APPROXIMATE_HITS = 20

_MIRRORING = ("chromatic", "diatonic", "approximate")


def search(
    query: str | Query, db: StrPath, mode: str | None = None, *, mirror: bool = False, limit: int | None = None
) -> Table[Hit]:
    """The passages that match, best first, and otherwise by file, part and time.

    `query` is a melody such as `C4:4 D4:8 E4`, a rhythm term, words, or a `passage`. `mode` is `exact` (the default),
    `chromatic`, `diatonic`, `rhythm`, `lyrics`, `tree` (the default for a term) or `approximate`.
    `mirror` adds the melody upside down. Without a `limit`, approximate search gives 20 hits and the others all.
    """
    mode = mode or ("tree" if isinstance(query, str) and is_term(query) else "exact")
    if mode not in MODES:
        raise unknown("mode", mode, MODES)
    if mirror and mode not in _MIRRORING:
        raise NotalogError(f"only these modes can mirror a melody: {', '.join(_MIRRORING)}")
    if limit is not None and limit < 1:
        raise NotalogError(f"the limit must be 1 or more, not {limit}")
    wanted = read_query(query, mode) if isinstance(query, str) else query
    _require_what_is_searched(wanted, mode)
    queries = [wanted, wanted.mirrored()] if mirror else [wanted]
    with closing(connect(db)) as connection, speaking_plainly(db):
        connection.row_factory = sqlite3.Row
        connection.execute("BEGIN")  # One state of the index throughout, whoever updates it.
        lines = StoredLines(connection)
        try:
            if mode == "approximate":
                limit = limit or APPROXIMATE_HITS
                return Table(match.hit() for match in nearest(lines, queries, limit)[:limit])
            return Table(match.hit() for match in _all_matches(lines, queries, mode)[:limit])
        except (ValueError, LookupError, TypeError, ArithmeticError) as error:
            raise damaged(db, error) from error  # SQLite checks its pages, but not what a row holds.


def _require_what_is_searched(query: Query, mode: str) -> None:
    if mode == "lyrics" and not query.letters:
        raise NotalogError("the query has no words to search for")
    if mode == "rhythm" and not query.lengths:
        raise NotalogError("the query has no notes")
    if mode not in ("lyrics", "rhythm", "tree") and not query.cents:
        raise NotalogError(f"mode {mode} needs notes with pitches; modes rhythm and tree do without")


def _all_matches(lines: StoredLines, queries: list[Query], mode: str) -> list[Match]:
    """Two lines that share a passage give one match."""
    found: dict[object, Match] = {}
    for index, query in enumerate(queries):
        for match in EXACT_MODES[mode](lines, query):
            line = match.line
            first = line.ids[match.first] if match.first <= match.last else line.row["part"]
            key = line.path, first, match.start, match.end
            if key not in found or match.distance < found[key].distance:
                found[key] = match._replace(mirrored=True) if index else match
    return sorted(found.values(), key=lambda match: match.order)
