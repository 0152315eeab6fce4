"""Asking the rules of frames 1 to 4 where a performance departs from its description."""

from collections.abc import Iterable, Sequence

from notalog.solver.catalogue import load_catalogue
from notalog.solver.solve import derive
from notalog.timing.layout import Node
from notalog.timing.performance import Breach, PlayedNote, Structure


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

    def spell(value: int) -> str:
        return f"{seconds[value]:.3f}"

    catalogue = load_catalogue()
    atoms = derive(catalogue.program(*catalogue.of_kind("consistency")), "".join(facts), ["breach/3"])
    found = (
        structure.breach(rule, nodes[index].start, catalogue.get(rule).say(detail, spell))
        for rule, index, detail in atoms["breach"]
    )
    return in_score_order(found)


def in_score_order(breaches: Iterable[Breach]) -> list[Breach]:
    return sorted(set(breaches), key=lambda breach: (breach.onset, breach.rule, breach.message))
