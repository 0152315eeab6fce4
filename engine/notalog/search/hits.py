"""A match in a stored line, and the hit that it is reported as."""

import os
import sqlite3
from bisect import bisect_left, bisect_right
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from notalog.search.store import HEAD_BREAK, NOTE_BREAK, unpack


class Hit(NamedTuple):
    """A passage that matches. Times are whole notes on the page, so one across a repeat may end before its onset."""

    path: str
    part: str
    bar: str
    onset: Fraction
    distance: float
    beat: Fraction
    end: Fraction
    part_name: str
    voice: str
    """`2.v1` for the first voice printed on staff 2, or the file's own name for it."""
    movement: int
    title: str
    mirrored: bool
    ids: tuple[str, ...]
    """The heads of the passage."""
    digest: str
    """The SHA-256 of the file when it was indexed."""

    @property
    def where(self) -> str:
        return f"{self.part_name}, bar {self.bar}, beat {float(round(self.beat, 2)):g}"

    def __repr__(self) -> str:
        return f"<Hit {self.path}: {self.where}, distance {self.distance:g}>"

    def to_json(self) -> dict[str, object]:
        fields = {**self._asdict(), "onset": str(self.onset), "beat": str(self.beat), "end": str(self.end)}
        del fields["digest"]
        return fields


class StoredLine:
    """A row of the index. Its arrays are unpacked when they are first used."""

    def __init__(self, row: sqlite3.Row, path: str, digest: str) -> None:
        self.row, self.path, self.digest = row, path, digest
        self._arrays: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._arrays:
            self._arrays[name] = unpack(name, self.row[name])
        return self._arrays[name]

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return tuple(self.row["ids"].split(NOTE_BREAK))  # The garbage collector would scan a list again and again.

    @cached_property
    def bars(self) -> tuple[Any, tuple[str, ...]]:
        return self["bars"][::4], tuple(self.row["labels"].split(NOTE_BREAK))

    def of_notes(self, first: int, last: int, distance: float = 0.0, mirrored: bool = False) -> "Match":
        return Match(distance, self, self["onsets"][first], self["ends"][last], first, last, mirrored)

    def of_time(self, start: int, end: int) -> "Match":
        return Match(0.0, self, start, end, bisect_right(self["ends"], start), bisect_left(self["onsets"], end) - 1)


class Match(NamedTuple):
    distance: float
    line: StoredLine
    start: int
    end: int
    first: int
    last: int
    mirrored: bool = False

    @property
    def order(self) -> tuple[float, str, int, int, int]:
        row = self.line.row
        return self.distance, self.line.path, row["movement"], row["part_number"], self.start

    @property
    def ids(self) -> tuple[str, ...]:
        notes = self.line.ids[self.first : self.last + 1]
        return tuple(HEAD_BREAK.join(notes).split(HEAD_BREAK)) if notes else ()

    def hit(self) -> Hit:
        line, row = self.line, self.line.row
        starts, labels = line.bars
        bar, resolution = max(0, bisect_right(starts, self.start) - 1), row["resolution"]
        start, unit, beats, over = line["bars"][4 * bar : 4 * bar + 4]
        beat = Fraction(beats * resolution + (self.start - start) * unit * over, resolution * over)
        onset, end = Fraction(self.start, resolution), Fraction(self.end, resolution)
        return Hit(
            line.path, row["part"], labels[bar], onset, self.distance, beat, end, row["part_name"], row["voice"],
            row["movement"], row["title"], self.mirrored, self.ids, line.digest,
        )  # fmt: skip


class StoredLines:
    """The lines that one search has looked at."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db
        self._lines: dict[int, StoredLine] = {}
        self._files: dict[int, tuple[str, str]] = {}
        self._here = str(Path.cwd()) + os.sep

    def __getitem__(self, line: int) -> StoredLine:
        if line not in self._lines:
            [row] = self.db.execute("SELECT * FROM lines WHERE id = ?", (line,))
            if row["file"] not in self._files:
                [[path, given, digest]] = self.db.execute(
                    "SELECT path, given, digest FROM files WHERE id = ?", (row["file"],)
                )
                self._files[row["file"]] = self._shown(os.fsdecode(path), os.fsdecode(given)), digest
            self._lines[line] = StoredLine(row, *self._files[row["file"]])
        return self._lines[line]

    def _shown(self, path: str, given: str) -> str:
        """The path as it was given, if from here it still leads to that file."""
        return given if path in (given, self._here + given) or os.path.realpath(given) == path else path
