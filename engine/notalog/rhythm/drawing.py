"""Trees as pictures, for the terminal and as SVG."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from notalog.files import as_markup
from notalog.rhythm.model import Tree
from notalog.rhythm.printing import multiplicity, name_of
from notalog.rhythm.scores import PartTrees

Figure = tuple[str, Tree]
"""A caption and a tree."""

_GAP = 2
_CHARACTER, _LEVEL, _MARGIN = 8.4, 40, 16
_COLOURS = {"N": "#111", "R": "#555", "C": "#888", "B": "#aaa"}
_OPERATOR, _MARKUP = "#1a56a8", "#9a4a00"


class _Placed(NamedTuple):
    """A node with the column of its centre."""

    tree: Tree
    text: str
    centre: int
    below: list["_Placed"]


def figures_of(parts: Sequence[PartTrees]) -> list[Figure]:
    return [
        (f"{each.part.label}, bar {label}, {name}", bars[index])
        for each in parts
        for index, label in each.labels.items()
        for name, bars in each.branches
        if index in bars
    ]


def draw_text(tree: Tree) -> str:
    """The tree from its root down, in box-drawing characters."""
    root, width = _place(tree, 0)
    lines = []
    for level in _levels(root):
        names, joints = [" "] * width, [" "] * width
        for node in level:
            left = node.centre - len(node.text) // 2
            names[left : left + len(node.text)] = node.text
            if len(node.below) == 1:
                joints[node.centre] = "│"
            elif node.below:
                first, last = node.below[0].centre, node.below[-1].centre
                joints[first : last + 1] = "┌" + "─" * (last - first - 1) + "┐"
                for child in node.below[1:-1]:
                    joints[child.centre] = "┬"
                joints[node.centre] = "┼" if joints[node.centre] == "┬" else "┴"
        lines += ["".join(names).rstrip(), "".join(joints).rstrip()]
    return "\n".join(lines[:-1])


def draw_svg(figures: Sequence[Figure]) -> str:
    """The trees one below the other, each under its caption."""
    shapes, top, columns = [], _MARGIN, 0
    for caption, tree in figures:
        root, width = _place(tree, 0)
        columns = max(columns, width, len(caption))
        if caption:
            shapes.append(f'<text x="{_MARGIN}" y="{top + 12}" font-weight="bold">{as_markup(caption)}</text>')
            top += _LEVEL * 3 // 4
        for level in _levels(root):
            for node in level:
                colour = _COLOURS.get(node.tree.symbol, _OPERATOR if node.tree.symbol.islower() else _MARKUP)
                look = f'text-anchor="middle" fill="{colour}"'
                shapes.append(f'<text x="{_x(node)}" y="{top + 12}" {look}>{as_markup(node.text)}</text>')
                shapes += [
                    f'<path d="M{_x(node)} {top + 17}L{_x(child)} {top + _LEVEL - 2}" stroke="#999"/>'
                    for child in node.below
                ]
            top += _LEVEL
    size = f'width="{columns * _CHARACTER + 2 * _MARGIN:.0f}" height="{top}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="monospace" font-size="14">'
    return "\n".join([opening, '<rect width="100%" height="100%" fill="#fff"/>', *shapes, "</svg>\n"])


def _place(tree: Tree, left: int) -> tuple[_Placed, int]:
    """The node laid out from column `left`, and the first free column after it."""
    text = name_of(tree) + multiplicity(tree)
    below, right = [], left - _GAP
    for arg in tree.args:
        child, right = _place(arg, right + _GAP)
        below.append(child)
    centre = (below[0].centre + below[-1].centre) // 2 if below else left
    shift = max(0, left + len(text) // 2 - centre)
    node = _shifted(_Placed(tree, text, centre, below), shift)
    return node, max(right + shift, node.centre - len(text) // 2 + len(text))


def _shifted(node: _Placed, columns: int) -> _Placed:
    if not columns:
        return node
    return node._replace(centre=node.centre + columns, below=[_shifted(child, columns) for child in node.below])


def _levels(root: _Placed) -> Iterator[list[_Placed]]:
    level = [root]
    while level:
        yield level
        level = [child for node in level for child in node.below]


def _x(node: _Placed) -> str:
    return f"{_MARGIN + (node.centre + 0.5) * _CHARACTER:.1f}"
