"""Asking the rules of frames 1 to 4 where a performance departs from its description."""

from collections.abc import Iterable, Sequence

from notalog.errors import NotalogError
from notalog.solver.solve import derive
from notalog.timing.layout import Node
from notalog.timing.performance import Breach, Structure
from notalog.timing.played import PlayedNote
from notalog.timing.rules import in_force


def breaches_of(structure: Structure, root: Node, notes: Sequence[PlayedNote]) -> list[Breach]:
    nodes = list(root.walk())
    number = {node: index for index, node in enumerate(nodes)}
    # The rules only compare times, so they get ranks, which cannot overflow.
    seconds = sorted({note.onset for note in notes})
    rank = {time: index for index, time in enumerate(seconds)}
    ends: dict[tuple[int, int], int] = {}
    facts = []
    for index, node in enumerate(nodes):
        facts.append(f"object({index},{node.kind.lower()}).")
        facts += [f"component({index},{place},{number[part]})." for place, part in enumerate(node.parts)]
        if node.kind == "NOTE":
            facts.append(f"struck({index},{rank[notes[node.note].onset]}).")
        if node.kind == "P":
            for part in node.parts:
                facts.append(f"ends({number[part]},{ends.setdefault(part.end.as_integer_ratio(), len(ends))}).")
        elif not node.parts and not node.duration:
            facts.append(f"timeless({index}).")

    def spell(value: object) -> str:
        return f"{seconds[value]:.3f}" if isinstance(value, int) and 0 <= value < len(seconds) else str(value)

    modules = {module.name: module for module in in_force(structure.catalogue, "consistency")}
    rules = structure.catalogue.program(*modules.values())
    found = []
    for rule, index, detail in derive(rules, "".join(facts), ["breach/3"])["breach"]:
        if rule not in modules or index not in range(len(nodes)):
            cause = f"breach takes its module's name in quotes and an object, not {rule} and {index}"
            raise NotalogError(cause, rules[-1].path)
        found.append(structure.breach(rule, nodes[index].start, modules[rule].say(detail, spell)))
    return in_score_order(found)


def in_score_order(breaches: Iterable[Breach]) -> list[Breach]:
    return sorted(set(breaches), key=lambda breach: (breach.onset, breach.rule, breach.message))
