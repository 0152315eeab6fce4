"""A structural description laid out in score time, with each object's contexts (frames 1 to 4).

It holds no performance times, so every transformation of a performance shares it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from notalog.errors import NotalogError

Kind = Literal["NOTE", "PAUSE", "S", "P", "APPOG", "ACCIA"]

ORNAMENTED = ("APPOG", "ACCIA")
ZERO = Fraction(0)
# Sums of unrelated fractions grow without bound, and so would the time to add them.
_MAX_DENOMINATOR = 10**30


@dataclass(slots=True, eq=False)
class Node:
    kind: Kind
    name: str = ""
    parts: Sequence["Node"] = field(default=(), repr=False)
    """For an ornamented object, the ornament and then the main object."""
    duration: Fraction = ZERO
    """Given for notes and rests only."""
    note: int = -1
    """The index of a note among the played notes."""
    label: str = ""
    """What tells it from the objects that sound with it: a pitch or a voice."""
    start: Fraction = ZERO
    end: Fraction = ZERO
    left: "Node | None" = field(default=None, repr=False)
    right: "Node | None" = field(default=None, repr=False)

    def walk(self) -> Iterator["Node"]:
        """This object and all inside it, depth first."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(reversed(node.parts))

    def notes(self) -> Iterator["Node"]:
        return (node for node in self.walk() if node.kind == "NOTE")

    def outermost(self, name: str) -> Iterator["Node"]:
        if self.name == name:
            yield self
        else:
            for part in self.parts:
                if part.parts:
                    yield from part.outermost(name)


def lay_out(node: Node, start: Fraction = ZERO, left: Node | None = None, right: Node | None = None) -> Node:
    """Give an object and all inside it their score times and contexts."""
    node.start, node.left, node.right = start, left, right
    if node.kind == "S":
        neighbours = [left, *node.parts, right]
        for index, part in enumerate(node.parts):
            start = lay_out(part, start, neighbours[index], neighbours[index + 2]).end
        node.end = start
    elif node.kind == "P":
        node.end = max(lay_out(part, start, left, right).end for part in node.parts)
    elif node.kind in ORNAMENTED:
        ornament, main = node.parts
        node.end = lay_out(main, start, left, right).end
        if node.kind == "APPOG":
            lay_out(ornament, start - _length(ornament), None, main)
        else:
            lay_out(ornament, start, left, None)
    else:
        node.end = _bounded(start + node.duration)
    return node


def _length(node: Node) -> Fraction:
    if node.kind == "S":
        length = ZERO
        for part in node.parts:
            length = _bounded(length + _length(part))
        return length
    if node.kind == "P":
        return max(map(_length, node.parts))
    return _length(node.parts[1]) if node.parts else node.duration


def _bounded(time: Fraction) -> Fraction:
    if time.denominator > _MAX_DENOMINATOR:
        raise NotalogError("the durations have too many different denominators to be added up")
    return time
