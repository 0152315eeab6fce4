"""Rhythm trees, and the symbols that they are made of."""

import re
from functools import cache
from typing import NamedTuple

from notalog.resources import shipped_table
from notalog.score import Pitch

LEAVES = ("N", "R", "C", "B")
PART = "PART"

_PITCH = re.compile(r"([A-Ga-g])(#{1,3}|b{1,3}|x)?(-?\d{1,2})([+-]\d{1,2}(?:\.\d{1,6})?)?", re.ASCII)


class Tree(NamedTuple):
    """A leaf (`N`, `R`, `C`, `B`), an operator (`d`, `b`, `o`, `f`) or a markup, which is named in capitals.

    Chains of `b` and of `o` are held flat, so that a long score is no deep tree: `b(x,b(y,z))` has three `args`.
    """

    symbol: str
    args: tuple["Tree", ...] = ()
    label: str = ""
    """A note's pitch or a markup's text."""
    weight: int = 1
    """Its multiplicity: how many parts of the division above it it takes."""

    @property
    def parts(self) -> int:
        """The n of `dn`."""
        return sum(arg.weight for arg in self.args)

    def __repr__(self) -> str:
        label = f"[{self.label}]" if self.label else ""
        args = f"({','.join(arg.symbol for arg in self.args[:8])}{',...' * (len(self.args) > 8)})" if self.args else ""
        return f"<Tree {self.symbol}{label}{args}>"


NOTE, REST, CONTINUATION, BLANK = map(Tree, LEAVES)


def fork(branches: list[Tree]) -> Tree:
    return Tree("f", tuple(branches)) if len(branches) > 1 else branches[0] if branches else BLANK


@cache
def markup_kinds() -> dict[str, str]:
    """`sign`, `point`, `span` or `part`, by symbol."""
    table = shipped_table("rhythm", "markups.toml")
    return {PART: "part"} | {symbol: kind for kind in ("sign", "point", "span") for symbol in table[kind]}


def read_pitch(text: str) -> Pitch | None:
    """`C4`, `F##4`, `Eb3`, or `A4-0.5` for a quarter tone below A4; None for anything else."""
    match = _PITCH.fullmatch(text.replace("♯", "#").replace("♭", "b"))
    if not match:
        return None
    signs = (match[2] or "").replace("x", "##")
    return Pitch(match[1].upper(), signs.count("#") - signs.count("b") + float(match[4] or 0), int(match[3]))


@cache
def pitch_name(pitch: Pitch) -> str:
    alter = round(pitch.alter, 6)
    whole = max(-3, min(3, int(alter)))
    remainder = f"{alter - whole:+.6f}".rstrip("0").rstrip(".") if alter != whole else ""
    return f"{pitch.step}{'#' * whole}{'b' * -whole}{pitch.octave}{remainder}"
