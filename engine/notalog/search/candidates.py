"""Where a melody nearly occurs, fewest edits first.

The outlines of all lines are laid end to end, and a set of places is one long integer with a bit for each note.
Matching a step is then a shift and an `and` over the whole corpus, as in Wu and Manber's algorithm.
"""

import sqlite3
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import accumulate
from operator import and_

from notalog.search.projections import pitch_outline

# The steps of the query and of the text that one edit takes: a shift of all that follows, a changed note, and a note
# more or fewer. Splitting or merging upsets one more ratio of lengths than it does intervals.
_EDITS = ((1, 1), (2, 2), (1, 0), (0, 1), (2, 1), (1, 2))
_TIMED_EDITS = (*_EDITS, (3, 2), (2, 3))


class Outlines:
    def __init__(self, db: sqlite3.Connection) -> None:
        rows = db.execute("SELECT id, steps, ratios FROM outlines ORDER BY id").fetchall()
        self._lines = [row[0] for row in rows]
        self._starts = list(accumulate((len(row[1]) for row in rows), initial=0))
        self._outlines = {name: b"".join([row[name] for row in rows]) for name in ("steps", "ratios")}
        pitches = db.execute("SELECT exact FROM projections ORDER BY id")
        self._outlines["pitches"] = pitch_outline("".join([row[0] for row in pitches]))
        self._masks: dict[tuple[str, int], int] = {}
        self._everywhere = (1 << self._starts[-1]) - 1
        self._within_line = self._everywhere ^ self._mask("steps", 0)

    def near(self, query: Mapping[str, bytes], most_edits: int) -> Iterator[tuple[int, int, int]]:
        """The number of edits, the line, and the note on which the query ends.

        The query has a byte for each note after its first: in `steps`, and in `ratios` or `pitches` if they count.
        """
        columns = ([self._mask(name, value) for value in outline] for name, outline in query.items())
        masks = [reduce(and_, of_step) for of_step in zip(*columns, strict=True)]
        fewer: list[int] = []
        for edits in range(most_edits + 1):
            reached = self._with_one_more_edit(fewer, masks, _TIMED_EDITS if "ratios" in query else _EDITS)
            # The notes next to a better place are the same passage again.
            known = fewer[-1] | fewer[-1] << 1 | fewer[-1] >> 1 if fewer else 0
            bits = f"{reached[-1] & ~known:0{self._starts[-1]}b}"
            place = bits.find("1")
            while place >= 0:
                index = bisect_right(self._starts, place) - 1
                yield edits, self._lines[index], place - self._starts[index]
                place = bits.find("1", place + 1)
            fewer = reached

    def _with_one_more_edit(self, fewer: list[int], masks: list[int], edits: tuple[tuple[int, int], ...]) -> list[int]:
        """For each number of the query's steps, the notes on which they can end."""
        reached = [self._everywhere]
        for done, mask in enumerate(masks, 1):
            by_skip = [0, 0, 0, 0]
            for own, skipped in edits if fewer else ():
                if own <= done:
                    by_skip[skipped] |= fewer[done - own]
            edited = 0
            for places in reversed(by_skip):
                edited = edited >> 1 & self._within_line | places
            reached.append(reached[-1] >> 1 & mask | edited | (fewer[done] if fewer else 0))
        return reached

    def _mask(self, name: str, value: int) -> int:
        if (name, value) not in self._masks:
            digits = self._outlines[name].translate(b"0" * value + b"1" + b"0" * (255 - value))
            self._masks[name, value] = int(digits or b"0", 2)
        return self._masks[name, value]
