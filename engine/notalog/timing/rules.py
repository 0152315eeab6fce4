"""The rule modules in force for a performance."""

from notalog.solver.catalogue import Catalogue
from notalog.solver.modules import Module


def in_force(catalogue: Catalogue, kind: str) -> list[Module]:
    """All modules of a kind, the user's last. One of theirs takes the place of those that it `excludes`."""
    modules = catalogue.of_kind(kind)
    replaced = {catalogue.get(name) for module in modules for name in module.excludes}
    return [module for module in modules if module not in replaced]
