"""The graph of modules: which imports, requires, establishes or excludes which."""

from collections.abc import Sequence

import networkx as nx

from notalog.solver.catalogue import Catalogue
from notalog.solver.modules import Module

_DOT_STYLES = {
    "imports": "color=gray50",
    "requires": 'style=dashed, label="requires"',
    "establishes": 'color=darkgreen, label="establishes"',
    "excludes": "color=red, dir=none, style=dotted, constraint=false",
}


def _relations(modules: Sequence[Module], catalogue: Catalogue) -> list[tuple[str, str, str]]:
    return [
        (module.name, relation, catalogue.get(name).name)
        for module in modules
        for relation in _DOT_STYLES
        for name in getattr(module, relation)
        if name in catalogue
    ]


def draw_text(modules: Sequence[Module], catalogue: Catalogue) -> str:
    """A tree in which each module stands under what it builds on."""
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(module.name for module in modules)
    relations = _relations(modules, catalogue)
    graph.add_edges_from((other, name) for name, relation, other in relations if relation in ("imports", "requires"))
    if nx.is_directed_acyclic_graph(graph):
        graph = nx.transitive_reduction(graph)
    for module in modules:
        if module.establishes:
            graph.nodes[module.name]["label"] = f"{module.name} => {', '.join(module.establishes)}"
    legend = "Each module stands under one that it builds on; ╾ names the others, => what it establishes."
    return "\n".join([legend, *nx.generate_network_text(graph)])


def draw_dot(modules: Sequence[Module], catalogue: Catalogue) -> str:
    lines = [f'  "{module.name}" [shape={"ellipse" if module.kind == "property" else "box"}];' for module in modules]
    relations = _relations(modules, catalogue)
    for name, relation, other in relations:
        if relation != "excludes" or name < other or (other, relation, name) not in relations:
            lines.append(f'  "{name}" -> "{other}" [{_DOT_STYLES[relation]}];')
    return "\n".join(["digraph modules {", "  rankdir=RL;", *lines, "}"])
