"""Edits to a Humdrum file. Only the characters of the sign concerned change, within its token."""

import re
from collections import Counter
from functools import cached_property
from typing import Any

from notalog.check.fixing.edits import Editor, Unfit
from notalog.readers.kern.spines import Column, Row
from notalog.readers.kern.staves import table
from notalog.readers.origins import Origins
from notalog.score import Note, Score
from notalog.writers.splice import wide_encoding

_TIES = {"start": "[", "stop": "]"}
_CLOSING = {"(": ")", "{": "}"}
# What may follow a sign to hide it or to put it above or below.
_LOOK = r"(?:y(?!y)|[<>])?"
_PITCH = r"(?P<letter>([a-gA-G])\2*)(?P<sign>[-#]*)(?P<natural>n?)(?P<shown>X{1,2}|y(?!y))?"
_OF_THE_CHORD = r"&*[(){}]|[LJKk'`~^;:,uvz]"
# Tokens are parted by tabs, unless an editor has turned those into spaces.
_FIELDS = (r"[^\t ](?:[^\t]*[^\t ])?", r"\S+(?: \S+)*", r"\S+")


class KernEditor(Editor):
    def __init__(self, score: Score, origins: Origins, data: bytes) -> None:
        super().__init__(score, origins)
        self._encoding = wide_encoding(data) or "utf-8"
        self._lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n|\Z)", data.decode(self._encoding, "surrogateescape"))
        self._tokens: dict[tuple[int, int, int], list[str]] = {}
        """The changed ones by line, start and end, as the pieces between their spaces."""

    def reset(self) -> None:
        super().reset()
        self._tokens = {}

    def result(self) -> bytes:
        lines = list(self._lines)
        for (line, start, end), pieces in sorted(self._tokens.items(), reverse=True):
            lines[line] = lines[line][:start] + (" ".join(filter(None, pieces)) or ".") + lines[line][end:]
        return "".join(lines).encode(self._encoding, "surrogateescape")

    def _pieces(self, row: Row, column: Column) -> list[str]:
        index, text = next((index, text) for index, (each, text) in enumerate(row.cells) if each is column)
        for pattern in _FIELDS:
            fields = list(re.finditer(pattern, self._lines[row.line - 1].rstrip("\r\n")))
            if index < len(fields) and fields[index][0] == text:
                return self._tokens.setdefault((row.line - 1, *fields[index].span()), text.split(" "))
        raise Unfit

    def _head(self, name: str) -> tuple[list[str], int]:
        (row, column), place = self.origin(name)
        pieces = self._pieces(row, column)
        written = [index for index, piece in enumerate(dict(row.cells)[column].split(" ")) if piece.strip(".")]
        return pieces, written[place]

    def _text(self, name: str) -> str:
        pieces, index = self._head(name)
        return pieces[index]

    def _change(self, name: str, pattern: str, replacement: str) -> None:
        pieces, index = self._head(name)
        pieces[index], count = re.subn(pattern, replacement, pieces[index], count=1)
        if not count:
            raise Unfit

    def _append(self, name: str, sign: str) -> None:
        """After the pitch and its signs, and ahead of the beams and of the slurs that end there."""
        self._change(name, r"(?=(?:[LJKk]|&*[)}])[LJKk&)}y<>]*$)|$", sign)

    @cached_property
    def _shared(self) -> set[tuple[int, Column, int]]:
        """A spine of dynamics may serve several parts."""
        cells = Counter((row.line, column, place) for (row, column), place in self.origins.items.values())
        return {cell for cell, count in cells.items() if count > 1}

    def remove(self, name: str) -> None:
        self._remove_dynamic(name)
        if f"{name} stop" in self.origins.items:
            self._remove_dynamic(f"{name} stop")

    def remove_text(self, name: str) -> None:
        (row, column), sign = self.origin(name)
        if (row.line, column, sign) in self._shared:
            raise Unfit
        self._remove_dynamic(name)

    def _remove_dynamic(self, name: str) -> None:
        cell, sign = self.origin(name)
        pieces = self._pieces(*cell)
        pieces[:] = " ".join(pieces).replace(sign.strip(), "", 1).split(" ")

    def add_tie(self, name: str, role: str) -> None:
        if re.search(r"[\[\]]", self._text(name)):
            self._change(name, r"[\[\]]" + _LOOK, "")
            self._append(name, "_")
        elif role == "start":
            self._change(name, r"(?=[\da-gA-G])", "[")
        else:
            self._append(name, "]")

    def remove_tie(self, name: str, role: str) -> None:
        if "_" not in self._text(name):
            self._change(name, re.escape(_TIES[role]) + _LOOK, "")
        else:
            self._change(name, "_" + _LOOK, "")
            self.add_tie(name, "stop" if role == "start" else "start")

    def remove_slur(self, first: str | None, last: str | None, origin: Any) -> None:
        """`origin` is its opening bracket, with any ampersands."""
        for name, bracket in ((first, origin), (last, origin[:-1] + _CLOSING[origin[-1]])):
            if name:
                self._change(name, f"(?<!&){re.escape(bracket)}{_LOOK}", "")

    def print_accidental(self, note: Note, *, cautionary: bool) -> None:
        """Kern gives the pitch, and can only force its sign to be shown."""
        found = re.search(_PITCH, self._text(note.id))
        self._change(note.id, _PITCH, rf"\g<letter>{(found and found['sign']) or 'n'}X")

    def remove_accidental(self, note: Note) -> None:
        found = re.search(_PITCH, self._text(note.id))
        hidden = "" if "cautionary" in note.accidental_styles else "y" if found and found["sign"] else "ny"
        self._change(note.id, _PITCH, rf"\g<letter>\g<sign>{hidden}")

    def remove_note(self, note: Note, heir: Note) -> None:
        pieces, index = self._head(note.id)
        signs = Counter(re.findall(_OF_THE_CHORD, pieces[index])) - Counter(
            re.findall(_OF_THE_CHORD, self._text(heir.id))
        )
        for sign in signs.elements():
            self._change(heir.id, "^" if sign[-1] in _CLOSING else "$", sign)
        pieces[index] = ""

    def add_sign(self, name: str, sign: str) -> None:
        self._append(name, _spelt("signs", sign)[0])

    def remove_sign(self, name: str, sign: str) -> None:
        self._change(name, rf"(?<!\^)(?:{'|'.join(map(re.escape, _spelt('signs', sign)))})(?!\^){_LOOK}", "")

    def set_barline(self, last: str, style: str) -> None:
        """In every spine, as Humdrum wants."""
        (row, _), _ = self.origin(last)
        line = next((index for index in range(row.line, len(self._lines)) if self._lines[index][:1] == "="), None)
        if line is None:
            raise Unfit
        for field in re.finditer(r"=+(\d*[a-z]?)[|!\"'`-]*", self._lines[line]):
            final = style == "light-heavy" and not field[1]
            signs = "=" if final else "" if style == "regular" else _spelt("barlines", style)[0]
            self._tokens[line, field.start(), field.end()] = [f"={field[1]}{signs}"]


def _spelt(group: str, name: str) -> list[str]:
    if spellings := [text for text, meaning in table(group).items() if meaning == name]:
        return spellings
    raise Unfit
