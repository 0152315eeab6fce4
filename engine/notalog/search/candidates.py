"""Where a melody nearly occurs, fewest edits first.

The outlines of all lines are laid end to end, and a set of places is one long integer with a bit for each note.
Matching a step is then a shift and an `and` over the whole corpus, as in Wu and Manber's algorithm.
"""

import sqlite3
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

# The steps of the query and of the text that one edit takes: a shift of all that follows, a changed note, and a note
# more or fewer. Splitting or merging upsets one more ratio of lengths than it does intervals.
_EDITS = ((1, 1), (2, 2), (1, 0), (0, 1), (2, 1), (1, 2))
_TIMED_EDITS = (*_EDITS, (3, 2), (2, 3))


class Outlines:
    def __init__(self, db: sqlite3.Connection) -> None:
        rows = db.execute("SELECT id, steps, ratios FROM outlines").fetchall()
        self._lines = [row[0] for row in rows]
        self._starts = list(accumulate((len(row[1]) for row in rows), initial=0))
        self._steps, self._ratios = (b"".join([row[column] for row in rows]) for column in (1, 2))
        self._masks: dict[tuple[bool, int], int] = {}
        self._everywhere = (1 << len(self._steps)) - 1
        self._within_line = self._everywhere ^ self._mask(False, 0)

    def near(self, steps: bytes, ratios: bytes | None, most_edits: int) -> Iterator[tuple[int, int, int]]:
        """The number of edits, the line, and the note on which the query ends. With `ratios` the rhythm counts too."""
        masks = [self._mask(False, step) for step in steps]
        if ratios is not None:
            masks = [mask & self._mask(True, ratio) for mask, ratio in zip(masks, ratios, strict=True)]
        fewer: list[int] = []
        for edits in range(most_edits + 1):
            reached = self._with_one_more_edit(fewer, masks, _EDITS if ratios is None else _TIMED_EDITS)
            # The notes next to a better place are the same passage again.
            known = fewer[-1] | fewer[-1] << 1 | fewer[-1] >> 1 if fewer else 0
            bits = f"{reached[-1] & ~known:0{len(self._steps)}b}"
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

    def _mask(self, of_ratios: bool, value: int) -> int:
        if (of_ratios, value) not in self._masks:
            digits = (self._ratios if of_ratios else self._steps).translate(b"0" * value + b"1" + b"0" * (255 - value))
            self._masks[of_ratios, value] = int(digits or b"0", 2)
        return self._masks[of_ratios, value]
