"""The rules of this subject, and the figures that they read."""

from functools import cache
from typing import Any

from notalog.mend.lanes import WHOLE
from notalog.resources import shipped_table
from notalog.solver.catalogue import load_catalogue
from notalog.solver.modules import Module
from notalog.solver.source import Source


@cache
def modules() -> list[Module]:
    return [file.module for file in load_catalogue().files if file.subject == "mend"]


@cache
def program(*names: str) -> list[Source]:
    return load_catalogue().program(*names)


def program_of_kind(kind: str) -> list[Source]:
    """Every kind of repair, or of evidence, is a file of its own, and all take part."""
    return program(*(module.name for module in modules() if module.kind == kind))


def limits() -> dict[str, Any]:
    table: dict[str, Any] = shipped_table("mend.toml")["search"]
    return table


@cache
def figures() -> str:
    table = shipped_table("mend.toml")
    predicates = {"sizes": "edit_size", "weights": "weight", "bounds": "bound"}
    facts = (f"{name}({key},{value})." for group, name in predicates.items() for key, value in table[group].items())
    return f"whole({WHOLE}).{''.join(facts)}\n"
