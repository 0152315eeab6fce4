"""Performances whose structure is given as a tree, as in the paper."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from notalog.errors import NotalogError, unknown
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.catalogue import Catalogue, load_catalogue
from notalog.timing.consistency import breaches_of
from notalog.timing.layout import Node, lay_out
from notalog.timing.objects import Accia, Appog, Note, P, Rest, S, Tree
from notalog.timing.performance import Bar, Structure, TimedPerformance
from notalog.timing.played import MAX_SECONDS, PlayedNote

# The calculus recurses over the tree. The paper's examples are five deep.
MAX_DEPTH = 64
TOO_DEEP = f"the tree is nested more than {MAX_DEPTH} deep"


class GivenStructure(Structure):
    def __init__(self, root: Node, catalogue: Catalogue) -> None:
        self.root, self.catalogue = root, catalogue
        starts = sorted({bar.start for bar in root.outermost("bar")})
        self.bars = [Bar(str(number), start, start) for number, start in enumerate(starts, 1)]

    def descriptions(self, part: str | None = None) -> Iterator[Sequence[Node]]:
        tops = list(self.root.outermost(part)) if part else [self.root]
        if part and not tops:
            raise unknown("part", part, (node.name for node in self.root.walk() if node.name))
        yield tops


def from_tree(tree: Tree, *, settings: Settings = DEFAULT_SETTINGS) -> TimedPerformance:
    """The performance that a tree describes. Raises `NotalogError` if it breaks the rules of frames 1 to 4."""
    notes: list[PlayedNote] = []
    structure = GivenStructure(lay_out(_node(tree, notes, 1)), load_catalogue(settings.rules))
    if breaches := breaches_of(structure, structure.root, notes):
        more = f" (and {len(breaches) - 1} more)" if len(breaches) > 1 else ""
        raise NotalogError(f"the tree is inconsistent at {breaches[0]}{more}")
    return TimedPerformance(tuple(notes), (), None, structure)


def to_tree(performance: TimedPerformance) -> Tree:
    """The tree of a performance that was given as one, with its present times."""
    if not isinstance(performance._structure, GivenStructure):
        raise NotalogError("a match file has pedal and extra notes that no tree can hold; write .match or .mid")

    def tree(node: Node) -> Tree:
        if node.kind == "NOTE":
            played = performance.notes[node.note]
            return Note(node.duration, played.onset, played.offset, played.pitch, played.dynamic)
        if node.kind == "PAUSE":
            return Rest(node.duration)
        parts = tuple(map(tree, node.parts))
        if node.kind in ("S", "P"):
            return (S if node.kind == "S" else P)(node.name, parts)
        return (Appog if node.kind == "APPOG" else Accia)(node.name, *parts)

    return tree(performance._structure.root)


def _node(tree: Tree, notes: list[PlayedNote], depth: int) -> Node:
    if depth > MAX_DEPTH:
        raise NotalogError(TOO_DEEP)
    if isinstance(tree, Note | Rest) and tree.duration < 0:
        raise NotalogError(f"the duration {tree.duration} is negative")
    if isinstance(tree, Rest):
        return Node("PAUSE", duration=Fraction(tree.duration))
    if isinstance(tree, Note):
        if not (abs(tree.onset) <= MAX_SECONDS and abs(tree.offset) <= MAX_SECONDS):
            raise NotalogError(f"note {len(notes) + 1} has a time that is not within {MAX_SECONDS:,.0f} seconds")
        notes.append(PlayedNote(float(tree.onset), float(tree.offset), tree.pitch, tree.dynamic))
        return Node("NOTE", duration=Fraction(tree.duration), note=len(notes) - 1, label=str(tree.pitch))
    if isinstance(tree, S | P):
        if not tree.parts:
            raise NotalogError(f"the {type(tree).__name__} '{tree.name}' has no parts")
        parts = [_node(part, notes, depth + 1) for part in tree.parts]
        return Node("S" if isinstance(tree, S) else "P", tree.name, parts, label=tree.name)
    parts = [_node(part, notes, depth + 1) for part in (tree.ornament, tree.main)]
    return Node("APPOG" if isinstance(tree, Appog) else "ACCIA", tree.name, parts, label=parts[1].label)
