"""`--require` and `--forbid`: which modules must be in a combination, and which properties its lines must have."""

from collections.abc import Sequence

from notalog.dynamics import Line, LineProperties
from notalog.dynamics.demands import Demand, read_demands
from notalog.errors import NotalogError
from notalog.interpret.combinations import Combination
from notalog.resources import shipped_table
from notalog.score import Score, place_of
from notalog.solver.catalogue import Catalogue
from notalog.solver.chain import Choice, in_order
from notalog.solver.modules import Module

_KINDS = ("property", "repair", "measure", "strategy")


class Narrowing:
    def __init__(self, catalogue: Catalogue, require: Sequence[str], forbid: Sequence[str]) -> None:
        demands = read_demands(catalogue, require, forbid, _KINDS)
        self._of_lines = [demand for demand in demands if demand.module.kind == "property"]
        self._of_modules = [demand for demand in demands if demand.module.kind != "property"]
        self.properties: list[Module] = list(dict.fromkeys(demand.module for demand in self._of_lines))
        required = [Choice(demand.module, demand.value) for demand in self._of_modules if demand.wanted]
        in_order(required, catalogue)
        if len(measures := {choice.module.name for choice in required if choice.module.kind != "repair"}) > 1:
            raise NotalogError(f"{' and '.join(sorted(measures))} cannot be combined: a group has only one measure")
        self._usual = Choice(catalogue.get(shipped_table("dynamics", "defaults.toml")["measure"]))

    def repairs(self, offered: list[Choice], place: str | None) -> list[Choice]:
        """Those not forbidden, and any that is required although it would not be tried otherwise."""
        demands = [demand for demand in self._of_modules if demand.module.kind == "repair"]
        extra = [
            Choice(demand.module, demand.value, place)
            for demand in demands
            if demand.wanted and not any(_names(demand, choice) for choice in offered)
        ]
        forbidden = [demand for demand in demands if not demand.wanted]
        return [choice for choice in [*offered, *extra] if not any(_names(demand, choice) for demand in forbidden)]

    def admits(self, choices: Combination, *kinds: str) -> bool:
        chosen = choices or ((self._usual,) if "measure" in kinds else ())
        demands = (demand for demand in self._of_modules if demand.module.kind in kinds)
        return all(any(_names(demand, choice) for choice in chosen) == demand.wanted for demand in demands)

    def objection(self, score: Score, line: Line, found: LineProperties) -> str | None:
        for module, value, wanted in self._of_lines:
            actual = found.values[module.name]
            if (str(actual) == value if value else bool(actual)) != wanted:
                places = found.places.get(module.name, ())
                where = f" at {place_of(score, line.part, places[0]).bar_and_beat}" if places else ""
                name = module.title + (f" = {value}" if value else "")
                return f"{line.label} {'lacks' if wanted else 'has'} {name}{where}"
        return None


def _names(demand: Demand, choice: Choice) -> bool:
    values = (None, choice.value or next((str(each.default) for each in choice.module.parameters), None))
    return demand.module is choice.module and demand.value in values
