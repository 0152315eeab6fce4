"""The grid of a Humdrum file: which column of each line belongs to which spine, through splits and joins."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.limits import MAX_CELLS, MAX_SPINES
from notalog.score.bounds import check_notes, check_size

KERN = "**kern"
TIMED = (KERN, "**recip")


@dataclass(eq=False)
class Track:
    """A spine as it was opened, such as one `**kern`, with all the columns that it splits into."""

    kind: str
    line: int
    interpretations: list[str] = field(default_factory=list)

    def first(self, pattern: str) -> str | None:
        """The group of the first interpretation that fits."""
        matches = (re.fullmatch(pattern, text) for text in self.interpretations)
        return next((match[1] for match in matches if match and match[1]), None)


@dataclass(eq=False)
class Column:
    track: Track
    parents: tuple["Column", ...] = ()
    """The columns that it was split from or joined from."""


class Row(NamedTuple):
    line: int
    text: str
    cells: list[tuple[Column, str]]
    """Empty for a comment on the whole file."""
    fault: str = ""


Cell = tuple[Row, Column]


@dataclass
class Segment:
    """One piece of a file, from its opening `**` to its closing `*-`."""

    tracks: list[Track] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    references: list[tuple[str, str]] = field(default_factory=list)
    heading: str = ""
    """The movement's designation, such as "Allegro", if it stands before the spines."""
    closed: bool = False
    bars: int = 0

    def reference(self, key: str) -> str:
        """The first record with this key, in whatever language."""
        return next((value for name, value in self.references if re.fullmatch(rf"{key}\d?(@.*)?", name)), "")


def segments(text: str) -> Iterator[Segment]:
    segment = Segment()
    columns: list[Column] = []
    cells_so_far = heads = 0
    filled = False
    # Records between two pieces close the first, unless a SEGMENT line or a title starts the second.
    between: list[tuple[str, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip(" \t\ufeff")
        if not line:
            continue
        if line.startswith("!!"):
            if record := re.fullmatch(r"!!!+([^:]+):\s*(.*)", line):
                (segment.references if columns else between).append((record[1].strip(), record[2]))
            if columns:
                segment.rows.append(Row(number, line, []))
            continue
        tokens = _tokens(line, len(columns))
        if max(len(tokens), len(columns), len(segment.tracks)) > MAX_SPINES:
            raise NotalogError(f"there are more than the limit of {MAX_SPINES:,} spines", line=number)
        cells_so_far += len(columns)
        if cells_so_far > MAX_CELLS:
            raise NotalogError(f"its lines and spines make more than the limit of {MAX_CELLS:,} tokens", line=number)
        if all(token.startswith("**") for token in tokens) and not any(not each.track.kind for each in columns):
            if segment.tracks:
                keys = [key for key, _ in between]
                opening = next((i for i, key in enumerate(keys) if key in ("SEGMENT", "COM", "OTL", "OMD")), len(keys))
                segment.references += between[:opening]
                yield segment
                between = between[opening:]
            segment, between = Segment([Track(token, number) for token in tokens], references=between), []
            segment.heading, filled = segment.reference("OMD"), False
            columns = [Column(track) for track in segment.tracks]
        elif columns:
            fault = "" if len(tokens) == len(columns) else f"{len(tokens)} tokens for {len(columns)} spines"
            filler = line[0] if line[0] in "*!" else tokens[0] if line[0] == "=" else "."
            cells = list(zip(columns, tokens + [filler] * len(columns), strict=False))
            for row in _barlines_apart(Row(number, line, cells, fault)):
                segment.rows.append(row)
                if row.text[0] == "=":
                    filled = False
                elif row.text[0] not in "*!":
                    segment.bars, filled = segment.bars + (not filled), True
                    check_size(1, segment.bars)
                    heads += sum(len(t.split()) for column, t in row.cells if t != "." and column.track.kind == KERN)
                    check_notes(heads)
            if line[0] == "*":
                columns = _follow(segment, cells, number)
                segment.closed = not columns
        elif segment.tracks and not line.startswith(("!", "*")):
            segment.rows.append(Row(number, line, [], "music after the end of the spines"))
    segment.references += between
    if segment.tracks:
        yield segment


def _barlines_apart(row: Row) -> Iterator[Row]:
    """Where spines differ in metre, a barline stands beside null tokens or notes. It gets a row of its own."""
    if row.text[0] in "*!" or "=" not in row.text:
        yield row
        return
    barred = [token[0] == "=" for column, token in row.cells if column.track.kind == KERN]
    if all(barred) or not any(barred):
        yield row
        return
    yield row._replace(text="=", cells=[(column, token if token[0] == "=" else ".") for column, token in row.cells])
    others = [(column, "." if token[0] == "=" else token) for column, token in row.cells]
    if any(token != "." for _, token in others):
        yield Row(row.line, ".", others)


def _tokens(line: str, expected: int) -> list[str]:
    """Tabs part the tokens. An editor may have turned them into spaces, which shows by the count."""
    tokens = [stripped for token in line.split("\t") if (stripped := token.strip(" "))]
    if "\t" not in line and (len(tokens) < expected or line.startswith("**")):
        for pattern in (" {2,}", " +"):
            pieces = re.split(pattern, line)
            if len(pieces) == expected or (line.startswith("**") and pattern == " +"):
                return pieces
    return tokens


def _follow(segment: Segment, cells: list[tuple[Column, str]], line: int) -> list[Column]:
    """The columns after a line of interpretations."""
    columns: list[Column] = []
    exchanged = []
    joining = False
    for column, token in cells:
        track = column.track
        if token == "*^":
            columns += [column, Column(track, (column,))]
        elif token == "*v" and joining and columns[-1].track.kind == track.kind:
            columns[-1] = Column(columns[-1].track, (columns[-1], column))
        elif token == "*+":
            added = Track("", line)
            segment.tracks.insert(segment.tracks.index(track) + 1, added)
            columns += [column, Column(added)]
        elif token != "*-":
            if token == "*x":
                exchanged.append(len(columns))
            elif token.startswith("**"):
                track.kind = track.kind or token
            elif token != "*":
                track.interpretations.append(token)
            columns.append(column)
        joining = token == "*v"
    for left, right in zip(exchanged[::2], exchanged[1::2], strict=False):
        columns[left], columns[right] = columns[right], columns[left]
    return columns


def lines_until_a_note(rows: list[Row]) -> list[int]:
    """For each line, how many lines of data without a note follow before the next note or barline, itself included."""
    counts, count = [], 0
    for row in reversed(rows):
        data = bool(row.cells) and row.text[0] not in "*!"
        empty = data and all(text == "." for column, text in row.cells if column.track.kind in TIMED)
        count += empty
        counts.append(count)
        if data and not empty:
            count = 0
    return counts[::-1]
