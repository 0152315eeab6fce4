"""Runs the examples in the headers of rules/timing, which are written as facts."""

from notalog.settings import Settings
from notalog.solver.catalogue import load_catalogue
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.terms import fact


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    shown = str(module.details.get("outputs", "breach/3")).split(", ")
    atoms = derive(load_catalogue(settings.rules).program(module), example, shown)
    if module.kind == "consistency":
        return sorted(module.say(detail) for _, _, detail in atoms["breach"]) or ["no breach"]
    return sorted(fact(name, *args) for name, rows in atoms.items() for args in rows)
