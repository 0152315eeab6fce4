"""Reading a tree from a term, `d2(N,C)`, or from a nested word, `<d2 N C d2>`."""

import json
import re
from dataclasses import dataclass, field

from notalog.errors import NotalogError
from notalog.rhythm.model import LEAVES, PART, Tree, markup_kinds, pitch_name, read_pitch
from notalog.rhythm.pointing import error_at

MAX_DEPTH = 128
MAX_CHARACTERS = 20_000_000

_SYMBOL = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_LABEL = re.compile(r'\[(?:("(?:[^"\\]|\\.)*+")|([^\[\]"]*))\]')
_DIVISION = re.compile(r"d_?([0-9]+)")
_NUMBER = re.compile(r"[0-9]+")
_SPACE = re.compile(r"\s*")
_MAX_DIGITS = 10


def parse_term(text: str) -> Tree:
    """The tree that a term such as `d4(N,N:2,N)` stands for. A `NotalogError` points at any fault."""
    reader = _Reader(text, "term")
    while True:
        start = reader.position
        symbol, label = reader.symbol()
        if reader.takes("("):
            reader.open(symbol, label, start)
            continue
        reader.leaf(symbol, label, start)
        while reader.frames and not reader.takes(","):
            if not reader.takes(")"):
                raise reader.expected("',' or ')'")
            reader.close()
        if not reader.frames:
            return reader.result()


def parse_word(text: str) -> Tree:
    """The tree that a nested word such as `<d2 N C d2>` stands for."""
    reader = _Reader(text, "word")
    while True:
        opens = reader.takes("<")
        start = reader.position
        symbol, label = reader.symbol()
        if opens:
            reader.open(symbol, label, start)
        elif reader.takes(">"):
            if not reader.frames or reader.frames[-1].symbol != symbol or label:
                waiting = f"'{reader.frames[-1].symbol}>' is due" if reader.frames else "nothing is open"
                raise reader.error(f"'{symbol}>' closes nothing: {waiting}", start)
            reader.close()
        else:
            reader.leaf(symbol, label, start)
        if not reader.frames:
            return reader.result()


@dataclass(slots=True)
class _Frame:
    """An operator whose arguments are being read."""

    symbol: str
    label: str
    start: int
    in_bar: bool
    args: list[Tree] = field(default_factory=list)
    links: int = 1
    """How many `b` or `o` of one chain it stands for."""
    closed: int = 0


class _Reader:
    def __init__(self, text: str, what: str) -> None:
        self.text, self.what = text, what
        self.frames: list[_Frame] = []
        self.finished: list[Tree] = []
        if len(text) > MAX_CHARACTERS:
            raise self.error(f"it is longer than the limit of {MAX_CHARACTERS:,} characters", MAX_CHARACTERS)
        self._move_to(0)

    def error(self, cause: str, position: int) -> NotalogError:
        return error_at(self.what, self.text, position, cause)

    def expected(self, wanted: str) -> NotalogError:
        found = f"found {self.text[self.position]!r}" if self.position < len(self.text) else "but it ends here"
        return self.error(f"expected {wanted}, {found}", self.position)

    def takes(self, char: str) -> bool:
        found = self.text.startswith(char, self.position)
        if found:
            self._move_to(self.position + 1)
        return found

    def result(self) -> Tree:
        if self.position < len(self.text):
            raise self.expected("the end")
        return self.finished[0]

    def symbol(self) -> tuple[str, str]:
        match = _SYMBOL.match(self.text, self.position)
        if not match:
            raise self.expected("N, R, C, B, an operator or a markup")
        symbol = self._known(match[0])
        self._move_to(match.end())
        return symbol, self._label(symbol) if self.text.startswith("[", self.position) else ""

    def leaf(self, symbol: str, label: str, start: int) -> None:
        if symbol[0].islower() or symbol == PART:
            raise self.error(f"{symbol} needs arguments" + ("; forte is F" if symbol == "f" else ""), start)
        self._add(Tree(symbol, (), label))

    def open(self, symbol: str, label: str, start: int) -> None:
        if symbol in LEAVES:
            raise self.error(f"{symbol} is a leaf and takes no arguments", start)
        in_bar = False
        if self.frames:
            above = self.frames[-1]
            first = above.symbol in ("b", "o") and len(above.args) < above.links
            in_bar = above.in_bar or first or above.symbol[0] == "d"
            if symbol == "b" and in_bar:
                raise self.error("b splits off a bar, so it cannot stand inside a bar or an ornament", start)
            if symbol == above.symbol and symbol in ("b", "o") and len(above.args) == above.links:
                above.links += 1
                return
        if len(self.frames) == MAX_DEPTH:
            raise self.error(f"it is nested deeper than the limit of {MAX_DEPTH}", start)
        self.frames.append(_Frame(symbol, label, start, in_bar))

    def close(self) -> None:
        frame = self.frames[-1]
        tree = Tree(frame.symbol, (), frame.label)
        count = len(frame.args)
        if frame.symbol in ("b", "o"):
            if count != frame.links + 1:
                raise self.error(f"{frame.symbol} takes two arguments", frame.start)
            frame.closed += 1
            if frame.closed < frame.links:
                return
        elif frame.symbol == "f":
            if count < 2:
                raise self.error("f takes two or more branches; forte is F", frame.start)
        elif frame.symbol[0] == "d":
            tree = Tree("d")
            if (parts := sum(arg.weight for arg in frame.args)) != int(frame.symbol[1:]):
                cause = f"{frame.symbol} divides into {frame.symbol[1:]}, but its arguments add up to {parts}"
                raise self.error(cause, frame.start)
        elif count != 1:
            raise self.error(f"the markup {frame.symbol} takes one argument", frame.start)
        self.frames.pop()
        self._add(tree._replace(args=tuple(frame.args)))

    def _add(self, tree: Tree) -> None:
        colon = self.position
        if self.takes(":"):
            if not self.frames or self.frames[-1].symbol[0] != "d":
                raise self.error("only an argument of a division has a multiplicity", colon)
            match = _NUMBER.match(self.text, self.position)
            if not match:
                raise self.expected("a multiplicity such as 2")
            tree = tree._replace(weight=self._count(match[0], "a multiplicity"))
            self._move_to(match.end())
        (self.frames[-1].args if self.frames else self.finished).append(tree)

    def _known(self, name: str) -> str:
        if name in LEAVES or name in ("b", "o", "f"):
            return name
        if division := _DIVISION.fullmatch(name):
            return f"d{self._count(division[1], 'the number of parts')}"
        if name.upper() in markup_kinds():
            return name.upper()
        hint = (
            f"a note with a pitch is N[{name}]"
            if read_pitch(name)
            else "use N, R, C, B, d2, d3, ..., b, o, f or a markup"
        )
        raise self.error(f"unknown symbol '{name[:30]}'; {hint}", self.position)

    def _count(self, digits: str, name: str) -> int:
        if len(digits) > _MAX_DIGITS or not int(digits):
            raise self.error(f"{name} is at least 1 and has at most {_MAX_DIGITS} digits", self.position)
        return int(digits)

    def _label(self, symbol: str) -> str:
        start = self.position
        match = _LABEL.match(self.text, start)
        if not match:
            raise self.error("this label is not closed", start)
        if symbol != "N" and symbol not in markup_kinds():
            raise self.error(f"{symbol} takes no label", start)
        try:
            label: str = json.loads(match[1], strict=False) if match[1] else match[2].strip()
        except ValueError:
            raise self.error("this label has an unknown escape", start) from None
        self._move_to(match.end())
        if symbol != "N":
            return label
        if pitch := read_pitch(label):
            return pitch_name(pitch)
        raise self.error("expected a pitch such as C4, F#4 or Eb3", start + 1)

    def _move_to(self, position: int) -> None:
        space = _SPACE.match(self.text, position)
        self.position: int = space.end() if space else position
